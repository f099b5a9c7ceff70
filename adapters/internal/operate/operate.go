// Package operate carries out the operations of admin.yaml on the operators'
// use cases. The operator API and the console share it, so they cannot disagree.
package operate

import (
	"context"
	"log/slog"

	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/openapi/admin"
)

type server struct{ office *backoffice.Office }

// New returns the operations. Their requests must have passed the contract, in a context from As.
func New(office *backoffice.Office) admin.StrictServerInterface { return &server{office} }

type actorKey struct{}

// As names the operator of a request, in its log line and in the audit log.
func As(ctx context.Context, operator access.Operator) context.Context {
	rest.NameCaller(ctx, slog.String("operator", operator.ID.String()))
	return context.WithValue(ctx, actorKey{}, audit.Actor{ID: operator.ID, Name: operator.Name, RequestID: rest.RequestID(ctx)})
}

// Actor returns who As named, or the zero value.
func Actor(ctx context.Context) audit.Actor {
	named, _ := ctx.Value(actorKey{}).(audit.Actor)
	return named
}
