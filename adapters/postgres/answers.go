package postgres

import (
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/workspace"
)

var errNoKeys = errors.New("a value must be stored encrypted, and no encryption key is configured")

type storedAnswer struct {
	KeyHash     []byte `bun:",pk"`
	Fingerprint []byte
	Status      int
	Body        []byte
	Sealed      bool
	CreatedAt   time.Time

	CardholderUUID uuid.UUID `bun:",nullzero"`
}

type answerRow struct {
	bun.BaseModel `bun:"table:idempotency_keys,alias:k"`

	WorkspaceID workspace.ID `bun:",pk"`
	storedAnswer
}

type operatorAnswerRow struct {
	bun.BaseModel `bun:"table:operator_idempotency_keys,alias:k"`

	OperatorUUID uuid.UUID `bun:",pk"`
	storedAnswer
}

func sealAnswer(r idempotency.Record, keys *seal.Keyring) (storedAnswer, error) {
	stored := storedAnswer{
		KeyHash: r.Key[:], Fingerprint: r.Fingerprint[:],
		Status: r.Answer.Status, Body: r.Answer.Body, Sealed: r.Answer.Secret, CreatedAt: r.CreatedAt, CardholderUUID: r.Answer.Holder,
	}
	if stored.Sealed {
		if keys == nil {
			return storedAnswer{}, errNoKeys
		}
		stored.Body = keys.Seal(stored.Body, stored.KeyHash)
	}
	return stored, nil
}

func (a storedAnswer) open(keys *seal.Keyring) (record idempotency.Record, err error) {
	record = idempotency.Record{
		Request:   idempotency.Request{Key: hash32(a.KeyHash), Fingerprint: hash32(a.Fingerprint)},
		Answer:    idempotency.Answer{Status: a.Status, Body: a.Body, Secret: a.Sealed},
		CreatedAt: a.CreatedAt,
	}
	if !a.Sealed || !record.Live(time.Now()) {
		return record, nil
	}
	if keys == nil {
		return record, errNoKeys
	}
	record.Answer.Body, err = keys.Open(a.Body, a.KeyHash)
	return record, err
}

// Once implements idempotency.OperatorStore.
func (s *Store) Once(
	ctx context.Context, operator uuid.UUID, request idempotency.Request,
	do func(ctx context.Context) (idempotency.Answer, error),
) (answer idempotency.Answer, err error) {
	err = s.Atomically(ctx, func(ctx context.Context) error {
		db := s.db(ctx)
		// There is no row to lock until the first use commits.
		if _, err := db.ExecContext(ctx, "SELECT pg_advisory_xact_lock(?)", int64(binary.BigEndian.Uint64(request.Key[:])>>1)); err != nil {
			return err
		}
		row := operatorAnswerRow{OperatorUUID: operator, storedAnswer: storedAnswer{KeyHash: request.Key[:]}}
		if err := db.NewSelect().Model(&row).WherePK().Scan(ctx); err != nil && !errors.Is(err, sql.ErrNoRows) {
			return err
		}
		record, err := row.open(s.keys)
		if err != nil {
			return err
		}
		if record.Live(time.Now()) {
			answer, err = record.Replay(request)
			return err
		}

		if answer, err = do(ctx); err != nil {
			return err
		}
		row.storedAnswer, err = sealAnswer(idempotency.Record{Request: request, Answer: answer, CreatedAt: time.Now()}, s.keys)
		if err != nil {
			return err
		}
		_, err = db.NewInsert().Model(&row).On("CONFLICT (operator_uuid, key_hash) DO UPDATE").Returning("NULL").Exec(ctx)
		return err
	})
	return answer, err
}

// forgetOldKeys also forgets quotes and reveal sessions, which are long dead by then.
func (s *Store) forgetOldKeys(ctx context.Context) error {
	return s.forget(ctx, idempotency.Lifetime, "idempotency_keys", "operator_idempotency_keys", "payout_quotes", "reveal_sessions")
}
