package simulator

import (
	"context"
	"errors"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/cardstock/cardstock/adapters/internal/signed"
	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

const (
	promiseTick      = 50 * time.Millisecond
	promisesPerTick  = 100
	maxCallbackTries = 10
)

// promise is an outcome that is owed: first to be decided, then to be reported.
type promise struct {
	Account int64     `json:"account"`
	Key     string    `json:"key"`
	Change  change    `json:"change"`
	Succeed bool      `json:"succeed"`
	Mute    bool      `json:"mute"`
	Due     time.Time `json:"due"`
	Tries   int       `json:"tries"`
	Field   string    `json:"field,omitempty"` // What it objects to, if it does not succeed.
}

func (s *server) deliverPromises(ctx context.Context) {
	ticker := time.NewTicker(promiseTick)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		var due []promise
		err := s.db.View(func(tx *bolt.Tx) error {
			return promises.scan(tx, nil, nil, func(p promise) bool {
				if !p.Due.After(time.Now()) {
					due = append(due, p)
				}
				return len(due) < promisesPerTick
			})
		})
		if err != nil {
			s.log.ErrorContext(ctx, "the simulator could not read its promises", "error", err)
		}
		for _, p := range due {
			s.keepPromise(ctx, p.Account, p.Key)
		}
	}
}

// keepPromise decides a pending operation and reports it. The next try is
// stored before this one is made, so that neither a failure nor a crash loses it.
func (s *server) keepPromise(ctx context.Context, account int64, key string) {
	var (
		op     protocol.Operation
		report bool
	)
	err := s.update(func(tx *bolt.Tx) error {
		p, owed, err := promises.get(tx, account, key)
		if err != nil || !owed || p.Due.After(time.Now()) {
			return err
		}
		if op, err = p.decide(tx); err != nil {
			return err
		}
		if report = !p.Mute && s.cardstock != nil && p.Tries < maxCallbackTries; !report {
			return promises.remove(tx, account, key)
		}
		p.Due, p.Tries = time.Now().Add(time.Second<<p.Tries), p.Tries+1
		return promises.put(tx, account, key, p)
	})
	if err == nil && report && s.report(ctx, account, op) {
		err = s.update(func(tx *bolt.Tx) error { return promises.remove(tx, account, key) })
	}
	if err != nil {
		s.log.ErrorContext(ctx, "the simulator could not keep a promise", "key", key, "error", err)
	}
}

func (p promise) decide(tx *bolt.Tx) (protocol.Operation, error) {
	op, _, err := operations.get(tx, p.Account, p.Key)
	if err != nil || op.Status != protocol.OperationStatusPending {
		return op, err
	}
	op = refusal(p.Key, p.Field, "")
	if p.Succeed {
		if op, err = p.Change.apply(tx, p.Account, p.Key); err != nil {
			return op, err
		}
	}
	return op, operations.put(tx, p.Account, p.Key, op)
}

func (s *server) report(ctx context.Context, account int64, op protocol.Operation) (heard bool) {
	var reply signed.Reply
	if account < 0 {
		reply = signed.Read(s.railCallbacks.ReportTransfer(ctx, railAccount(account), asTransfer(op)))
	} else {
		reply = signed.Read(s.cardstock.ReportOperation(ctx, account, op))
	}
	if heard = reply.Err == nil || errors.Is(reply.Err, signed.ErrNotThere); !heard {
		s.log.WarnContext(ctx, "a callback failed", "key", op.Key, "error", reply.Err)
	}
	return heard
}
