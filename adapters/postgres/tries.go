package postgres

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/ratelimit"
)

var errNoTriesLeft = errors.New("no tries are left")

// TakeTry implements team.Tries.
func (s *Store) TakeTry(ctx context.Context, ceilings []ratelimit.Ceiling) (wait time.Duration, err error) {
	err = s.Atomically(ctx, func(ctx context.Context) error {
		for _, c := range ceilings {
			var tries, seconds int64
			key := access.DigestOf(c.Key)
			err := s.db(ctx).NewRaw(`
				INSERT INTO sign_in_tries AS t VALUES (?, 1, now() + make_interval(secs => ?)) ON CONFLICT (key) DO UPDATE SET
					tries = CASE WHEN t.expires_at > now() THEN t.tries + 1 ELSE 1 END,
					expires_at = CASE WHEN t.expires_at > now() AND t.tries > 0 THEN t.expires_at ELSE excluded.expires_at END
				RETURNING tries, ceil(extract(epoch FROM expires_at - now()))::bigint`, key[:], int64(c.Window/time.Second)).Scan(ctx, &tries, &seconds)
			if err != nil {
				return err
			}
			if tries > int64(c.Limit) {
				wait = max(wait, time.Duration(seconds)*time.Second)
			}
		}
		if wait > 0 {
			return errNoTriesLeft // Rolling back takes the try off every ceiling.
		}
		return nil
	})
	if errors.Is(err, errNoTriesLeft) {
		return wait, nil
	}
	return 0, err
}

// ReturnTry implements team.Tries.
func (s *Store) ReturnTry(ctx context.Context, ceilings []ratelimit.Ceiling) error {
	return s.forEachCeiling(ctx, ceilings, "UPDATE sign_in_tries SET tries = tries - 1 WHERE key = ? AND tries > 0")
}

// ForgetTries implements team.Tries.
func (s *Store) ForgetTries(ctx context.Context, ceilings []ratelimit.Ceiling) error {
	return s.forEachCeiling(ctx, ceilings, "DELETE FROM sign_in_tries WHERE key = ?")
}

// forEachCeiling takes them in the order that TakeTry does, which rules out a deadlock.
func (s *Store) forEachCeiling(ctx context.Context, ceilings []ratelimit.Ceiling, statement string) (err error) {
	for _, c := range ceilings {
		key := access.DigestOf(c.Key)
		err = cmp.Or(err, s.exec(ctx, statement, key[:]))
	}
	return err
}
