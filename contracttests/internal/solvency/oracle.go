// Package solvency works out the most that a partner can have, from what a test sent and was answered. It never reads
// the service's own figures. docs/faults.md gives the method.
package solvency

import (
	"maps"
	"sync"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

// Allowances are the settings by which a partner may use more than it has paid in.
type Allowances struct{ Overdraft, CardRefunds, WalletRefunds model.Cents }

// Account is a wallet or, if it has a name, one of its cards.
type Account struct{ Currency, Card string }

// Measure is a running total of an account. Each is signed so that more is better for the partner.
type Measure int

// The measures.
const (
	Cash     Measure = iota // Deposits, less payouts and fees.
	Loaded                  // What a card may have been given, less its withdrawals.
	Tied                    // What a card has surely been given, less its withdrawals, below zero.
	Spent                   // What its purchases set aside or were charged, below zero.
	Settled                 // Its charges that a refund can match.
	Refunded                // Its refunds, less those taken back.
	Closes                  // Above zero once it may be closed.
)

// Change is what a request does to the measures of an account, if it takes effect.
type Change map[Measure]model.Cents

type entry struct {
	Account
	Measure
}

type totals map[entry]model.Cents

// Oracle follows one workspace. It is safe for concurrent use.
//
// The order in which the service takes concurrent requests is unknown, so the partner gets the benefit of the doubt:
// a gain counts from when its request is sent, and a loss from when it is answered.
type Oracle struct {
	allowances Allowances

	mu            sync.Mutex
	gains, losses totals
}

// New returns the oracle of an empty workspace.
func New(allowances Allowances) *Oracle {
	return &Oracle{allowances: allowances, gains: totals{}, losses: totals{}}
}

// Step is a request from its sending to its outcome.
type Step struct {
	oracle  *Oracle
	account Account
	change  Change
	before  totals // The losses that the service had surely seen.
}

// Begin comes before a request is sent. A read has no change.
func (o *Oracle) Begin(account Account, change Change) Step {
	o.mu.Lock()
	defer o.mu.Unlock()
	for measure, amount := range change {
		o.gains[entry{account, measure}] += max(0, amount)
	}
	return Step{o, account, change, maps.Clone(o.losses)}
}

// Learned is a step that began when this one did, for a change whose size only the answer told.
// Its gains count late, so no other request may have been able to use them.
func (s Step) Learned(account Account, change Change) Step {
	learned := s.oracle.Begin(account, change)
	learned.before = s.before
	return learned
}

// End counts the step's losses if it took effect, and else takes back its gains.
func (s Step) End(tookEffect bool) {
	s.oracle.mu.Lock()
	defer s.oracle.mu.Unlock()
	for measure, amount := range s.change {
		if !tookEffect {
			amount = -amount
		}
		s.oracle.losses[entry{s.account, measure}] += min(0, amount)
	}
}

// Best is the best that the partner can have stood at any time since the step began, with the step in effect.
func (s Step) Best() Position {
	best := maps.Clone(s.before)
	for measure, amount := range s.change {
		best[entry{s.account, measure}] += min(0, amount)
	}
	s.oracle.mu.Lock()
	defer s.oracle.mu.Unlock()
	for e, amount := range s.oracle.gains {
		best[e] += amount
	}
	return Position{s.oracle.allowances, best}
}
