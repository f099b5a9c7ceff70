package httpapi

import (
	"context"
	"fmt"
	"time"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/supplier"
)

// abilitiesWait is how long a request that can do without the supplier's abilities waits for them.
const abilitiesWait = 250 * time.Millisecond

// abilities fails only if the supplier has never been reached.
func (s *server) abilities(ctx context.Context) (supplier.Abilities, error) {
	if s.Able == nil {
		return supplier.Abilities{}, nil
	}
	able, err := s.Able.Abilities(ctx)
	if err != nil {
		return supplier.Abilities{}, fmt.Errorf("%w: %w", fault.ErrUpstream, err)
	}
	return able, nil
}

// knownAbilities is for a request that must work while the supplier is down. It then counts as having none.
func (s *server) knownAbilities(ctx context.Context) supplier.Abilities {
	ctx, cancel := context.WithTimeout(ctx, abilitiesWait)
	defer cancel()
	able, _ := s.abilities(ctx)
	return able
}
