package postgres

import (
	"context"
	"fmt"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/workspace"
)

// erasureBatch bounds the rows of one transaction, since the workspace's purchases wait for it.
const erasureBatch = 200

// erasures each take a workspace, a holder and a limit. A partner's label or metadata may name the person too, so those go as well.
// Cards come first, so that nothing made from one afterwards shows the holder.
var erasures = []string{
	`UPDATE cards SET cardholder_uuid = NULL, label = NULL, metadata = NULL, external_id = NULL, billing_address = NULL, search_text = NULL
	WHERE workspace_id = ?0 AND uuid = ANY (ARRAY(SELECT uuid FROM cards WHERE workspace_id = ?0 AND cardholder_uuid = ?1 LIMIT ?2))`,

	`UPDATE events SET cardholder_uuid = NULL, body = jsonb_set(body::jsonb, '{data}', (body::jsonb -> 'data') || '{
		"cardholder_uuid": null, "cardholder_first_name": null, "cardholder_last_name": null,
		"label": null, "metadata": {}, "external_id": null, "billing_address": null}')::text
	WHERE ctid = ANY (ARRAY(SELECT ctid FROM events WHERE workspace_id = ?0 AND cardholder_uuid = ?1 LIMIT ?2))`,

	eraseAnswers("idempotency_keys"), eraseAnswers("operator_idempotency_keys"),
}

// eraseAnswers keeps each key, so that its request is not carried out again. The fingerprint goes, since it would confirm a guess at the request.
func eraseAnswers(table string) string {
	return fmt.Sprintf(`UPDATE %[1]s SET cardholder_uuid = NULL, body = NULL, sealed = false, fingerprint = ''
		WHERE ctid = ANY (ARRAY(SELECT ctid FROM %[1]s WHERE cardholder_uuid = ?1 LIMIT ?2))`, table)
}

// EraseTraces implements issuing.Traces. It holds the workspace's lock, or a commit under way could write a card back as it was.
func (s *Store) EraseTraces(ctx context.Context, ws workspace.ID, holder uuid.UUID) error {
	for _, statement := range erasures {
		for erased := int64(erasureBatch); erased > 0; {
			err := s.pool.RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
				if _, err := tx.ExecContext(ctx, "SELECT FROM workspaces WHERE id = ? FOR NO KEY UPDATE", ws); err != nil {
					return err
				}
				result, err := tx.ExecContext(ctx, statement, ws, holder, erasureBatch)
				if err == nil {
					erased, err = result.RowsAffected()
				}
				return err
			})
			if err != nil {
				return scrub(err)
			}
		}
	}
	return nil
}
