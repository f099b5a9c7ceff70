// Package audit holds the log of what operators did.
package audit

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/workspace"
)

// Actor is who did something, and through which request.
type Actor struct {
	ID        uuid.UUID // Zero for System.
	Name      string
	RequestID string
}

// System is the actor of a command run against the database, with no operator token.
var System = Actor{Name: "system"}

// TokenActor is a partner acting through one of its tokens, or one of its members.
func TokenActor(token access.Token, requestID string) Actor {
	if token.IsMember {
		return Actor{ID: token.ID, Name: "member:" + token.Name, RequestID: requestID}
	}
	return Actor{ID: token.ID, Name: "token:" + token.Name, RequestID: requestID}
}

// Details says what was set. It never holds a secret.
type Details map[string]string

// Entry is one action.
type Entry struct {
	ID        int64
	Actor     Actor
	Action    string
	Workspace workspace.ID // Zero if it concerns none.
	Target    string
	Details   Details
	CreatedAt time.Time
}

// Filter selects entries. A zero field selects all.
type Filter struct {
	Workspace workspace.ID
	Action    string
	Window    list.Window
}

// Log is the append-only record.
type Log interface {
	// Record gives the entry its id and time.
	Record(ctx context.Context, entry Entry) error
	// Entries returns a page, newest first.
	Entries(ctx context.Context, filter Filter, page list.Request) (list.Page[Entry], error)
}
