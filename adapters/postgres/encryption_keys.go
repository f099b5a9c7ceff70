package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/workspace"
)

type encryptionKeyRow struct {
	bun.BaseModel `bun:"table:encryption_keys,alias:k"`

	WorkspaceID workspace.ID `bun:",pk"`
	PublicKey   []byte
	TokenUUID   uuid.UUID `bun:",nullzero"`
	CreatedAt   time.Time
}

func newEncryptionKeyRow(k card.EncryptionKey) encryptionKeyRow {
	return encryptionKeyRow{WorkspaceID: k.Workspace, PublicKey: k.DER, TokenUUID: k.Token, CreatedAt: k.CreatedAt}
}

func (r encryptionKeyRow) domain() card.EncryptionKey {
	return card.EncryptionKey{Workspace: r.WorkspaceID, DER: r.PublicKey, Token: r.TokenUUID, CreatedAt: r.CreatedAt}
}

// EncryptionKey implements reveal.Keys.
func (s *Store) EncryptionKey(ctx context.Context, ws workspace.ID) (card.EncryptionKey, error) {
	return one[encryptionKeyRow](ctx, from[encryptionKeyRow](s.db(ctx)).Where("workspace_id = ?", ws), card.ErrNoEncryptionKey)
}
