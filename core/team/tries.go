package team

import (
	"context"
	"fmt"
	"net/netip"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/ratelimit"
)

const (
	tryWindow       = 15 * time.Minute
	triesPerAccount = 5
	triesPerAddress = 50
	codesPerDay     = 20
)

// Tries counts tries at a password or a code. Unlike a rate limiter it is shared by every replica, and fails closed.
type Tries interface {
	// TakeTry counts a try against every ceiling or, if any is full, against none. It then returns how long to wait.
	TakeTry(ctx context.Context, ceilings []ratelimit.Ceiling) (wait time.Duration, err error)
	// ReturnTry takes back one that proved right.
	ReturnTry(ctx context.Context, ceilings []ratelimit.Ceiling) error
	ForgetTries(ctx context.Context, ceilings []ratelimit.Ceiling) error
}

// triesFrom limits one address. A stranger's wrong guesses so lock out only the stranger.
func triesFrom(ip netip.Addr, email string) []ratelimit.Ceiling {
	return []ratelimit.Ceiling{
		{Key: access.AddressKey("address:", ip), Limit: triesPerAddress, Window: tryWindow},
		{Key: access.AddressKey("email:"+email+" ", ip), Limit: triesPerAccount, Window: tryWindow},
	}
}

// triesAtCode limits whoever has a person's password or session, from any address.
func triesAtCode(person uuid.UUID) []ratelimit.Ceiling {
	return []ratelimit.Ceiling{
		{Key: "code:" + person.String(), Limit: triesPerAccount, Window: tryWindow},
		{Key: "day:" + person.String(), Limit: codesPerDay, Window: 24 * time.Hour},
	}
}

// limited counts a try before it is made, so that tries sent together cannot pass the limit.
func (a *Accounts) limited(ctx context.Context, ceilings []ratelimit.Ceiling, try func() error) error {
	wait, err := a.Tries.TakeTry(ctx, ceilings)
	if err != nil {
		return err
	}
	if wait > 0 {
		return fault.New(fault.RateLimited, "There have been too many wrong tries. Try again in "+roughly(wait)+".")
	}
	if err := try(); err != nil {
		return err
	}
	_ = a.Tries.ReturnTry(ctx, ceilings) // At worst a right try stays counted.
	return nil
}

func roughly(wait time.Duration) string {
	if wait > time.Hour {
		return fmt.Sprintf("%d hours", wait/time.Hour+1)
	}
	return fmt.Sprintf("%d minutes", max(2, (wait+time.Minute-1)/time.Minute))
}
