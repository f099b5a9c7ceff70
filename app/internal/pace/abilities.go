package pace

import (
	"context"
	"sync"
	"time"

	"github.com/cardstock/cardstock/core/supplier"
)

const (
	// abilitiesFreshFor is how soon a supplier's new ability is noticed.
	abilitiesFreshFor = time.Minute
	// failureFreshFor keeps a supplier that cannot answer from being asked for every request.
	failureFreshFor = time.Second
)

type remembered struct {
	supplier supplier.Capable
	timeout  time.Duration

	mu      sync.Mutex
	able    *supplier.Abilities // Nil until the supplier has answered once.
	err     error
	askedAt time.Time
	asking  chan struct{} // Closed when the call under way ends. Nil if there is none.
}

// Abilities asks an adapter at most once at a time, starting now. Once it has answered, callers never wait, and never fail:
// they get its last answer while a newer one is fetched. An adapter that is not supplier.Capable has no abilities.
func Abilities(ctx context.Context, adapter supplier.Adapter, timeout time.Duration) supplier.Capable {
	capable, ok := adapter.(supplier.Capable)
	if !ok {
		return &remembered{able: &supplier.Abilities{}}
	}
	r := &remembered{supplier: capable, timeout: timeout}
	r.recall(ctx)
	return r
}

func (r *remembered) Abilities(ctx context.Context) (supplier.Abilities, error) {
	able, answered := r.recall(ctx)
	if able != nil {
		return *able, nil
	}
	if answered != nil {
		select {
		case <-answered:
		case <-ctx.Done():
			return supplier.Abilities{}, ctx.Err()
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.able == nil {
		return supplier.Abilities{}, r.err
	}
	return *r.able, nil
}

func (r *remembered) recall(ctx context.Context) (able *supplier.Abilities, answered <-chan struct{}) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if age := time.Since(r.askedAt); r.supplier != nil && r.asking == nil && (age > abilitiesFreshFor || r.able == nil && age > failureFreshFor) {
		r.asking, r.askedAt = make(chan struct{}), time.Now()
		go r.ask(context.WithoutCancel(ctx))
	}
	return r.able, r.asking
}

func (r *remembered) ask(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, r.timeout)
	defer cancel()
	able, err := r.supplier.Abilities(ctx)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.err = err; err == nil {
		r.able = &able
	}
	close(r.asking)
	r.asking = nil
}
