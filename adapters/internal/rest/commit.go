package rest

import (
	"cmp"
	"context"
	"encoding/hex"
	"encoding/json"
	"net/http"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/workspace"
)

// Commit runs a command on a workspace's books, and sends its answer. With an
// idempotency key the answer is rendered inside the commit and stored by it, so
// a handler that calls this returns no response of its own.
func Commit[T, Body any](
	ctx context.Context, store books.Store, ws workspace.ID, command books.Command[T], status int, body func(T) Body,
) error {
	c := callOf(ctx)
	if c.vouched != nil {
		command = byMember[T, Body]{command, c.vouched.Member, c.vouched.Entry, body}
	}
	render := func(result T, refusal error) (idempotency.Answer, error) {
		if refusal != nil {
			refused := errorAnswer(refusal, c.id, nil)
			refused.Holder = c.holder
			return refused, nil
		}
		if status == http.StatusNoContent {
			return idempotency.Answer{Status: status}, nil
		}
		encoded, err := json.Marshal(body(result))
		return idempotency.Answer{Status: status, Body: append(encoded, '\n'), Secret: c.secret, Holder: cmp.Or(c.holder, holderOf(result))}, err
	}
	var (
		answer idempotency.Answer
		err    error
	)
	if c.idempotency != nil {
		answer, err = books.RunOnce(ctx, store, ws, command, *c.idempotency, render)
	} else if result, failure := books.Run(ctx, store, ws, command); failure != nil {
		err = failure
	} else {
		answer, err = render(result, nil)
	}
	if err == nil {
		send(c, answer)
	}
	return err
}

// holderOf returns the cardholder that a result shows, if any, so that its stored answer is erased with them.
func holderOf(result any) uuid.UUID {
	switch result := result.(type) {
	case card.Card:
		return result.Holder.ID
	case card.Holder:
		return result.ID
	}
	return uuid.Nil
}

// AboutHolder says that the request may describe a cardholder, so that its fingerprint and answer are erased with them.
func AboutHolder(ctx context.Context, id uuid.UUID) { callOf(ctx).holder = id }

// SealAnswer says that the answer which Commit stores will hold a secret.
func SealAnswer(ctx context.Context) { callOf(ctx).secret = true }

// CommitAfter is Commit for a command that takes network calls to prepare. They are skipped
// if the key has an answer. prepare is given a name that duplicates of a request share.
func CommitAfter[T, Body any](
	ctx context.Context, store books.Store, ws workspace.ID, prepare func(name string) (books.Command[T], error), status int, body func(T) Body,
) error {
	c := callOf(ctx)
	name := c.id
	if c.idempotency != nil {
		answer, found, err := books.Recall(ctx, store, ws, *c.idempotency)
		if found {
			send(c, answer)
		}
		if found || err != nil {
			return err
		}
		name = "key_" + hex.EncodeToString(c.idempotency.Key[:16])
	}
	command, err := prepare(name)
	if err != nil && !fault.IsRefusal(err) {
		return err
	}
	return Commit(ctx, store, ws, books.Unless(err, command), status, body)
}

// CallOut is for a write whose whole effect is at another service, which must act once on the name that it is given.
func CallOut[Body any](ctx context.Context, store books.Store, ws workspace.ID, status int, act func(name string) (Body, error)) error {
	prepare := func(name string) (books.Command[Body], error) {
		body, err := act(name)
		return books.Done[Body]{Result: body}, err
	}
	return CommitAfter(ctx, store, ws, prepare, status, func(body Body) Body { return body })
}
