// Package ticket holds what the service cannot settle without an operator.
package ticket

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/workspace"
)

// Kind says what happened.
type Kind string

// The kinds.
const (
	OutcomeUnknown  Kind = "outcome_unknown"
	AnswerOverdue   Kind = "answer_overdue"
	SupplierRefused Kind = "supplier_refused"
	LateSuccess     Kind = "late_success"
)

// Ticket is one matter for an operator.
type Ticket struct {
	ID         uuid.UUID
	Workspace  workspace.ID
	Kind       Kind
	Summary    string
	Order      uuid.UUID
	Card       uuid.UUID
	CreatedAt  time.Time
	ResolvedAt time.Time
	Resolution string
}

// Open reports whether the ticket still needs an operator.
func (t *Ticket) Open() bool { return t.ResolvedAt.IsZero() }
