package rest

import (
	"context"
	"net/http"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
)

// OncePerOperator runs each handler that has a key in one transaction with the
// storing of its answer. Those answers are all stored encrypted, as some hold tokens.
func OncePerOperator(store idempotency.OperatorStore, operator func(context.Context) uuid.UUID) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			c := callOf(r.Context())
			if c.idempotency == nil {
				next.ServeHTTP(w, r)
				return
			}
			answer, err := store.Once(r.Context(), operator(r.Context()), *c.idempotency, func(ctx context.Context) (idempotency.Answer, error) {
				held := &HeldResponse{}
				next.ServeHTTP(held, r.WithContext(ctx))
				if c.failure != nil && !fault.IsRefusal(c.failure) {
					return idempotency.Answer{}, c.failure
				}
				return idempotency.Answer{Status: held.Status, Body: held.Body.Bytes(), Secret: true}, nil
			})
			if err != nil {
				Fail(w, r, err)
				return
			}
			send(w, answer)
		})
	}
}
