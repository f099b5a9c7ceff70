package books

import (
	"context"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/workspace"
)

// Command is a use case on the write path.
type Command[T any] interface {
	Needs() Needs
	// Decide does no I/O. Its result must be a copy, not a pointer into the book.
	Decide(b *Book) (T, error)
}

// Unless returns a command that fails with err, unless that is nil. It carries the result
// of a check made before the commit into it, where a stored answer comes first and a refusal is stored.
func Unless[T any](err error, command Command[T]) Command[T] {
	if err == nil {
		return command
	}
	return Done[T]{err: err}
}

// Done is a command whose work has already happened.
type Done[T any] struct {
	Result T
	err    error
}

// Needs implements Command.
func (Done[T]) Needs() Needs { return Needs{} }

// Decide implements Command.
func (d Done[T]) Decide(*Book) (T, error) { return d.Result, d.err }

// Run commits a command.
func Run[T any](ctx context.Context, store Store, ws workspace.ID, command Command[T]) (T, error) {
	var result T
	err := store.Update(ctx, ws, command.Needs(), func(b *Book) (err error) {
		result, err = command.Decide(b)
		return err
	})
	return result, err
}

// RunOnce commits a command together with its answer, unless the key already
// has one. render turns the result, or a business refusal, into that answer.
func RunOnce[T any](
	ctx context.Context, store Store, ws workspace.ID, command Command[T],
	request idempotency.Request, render func(result T, refusal error) (idempotency.Answer, error),
) (idempotency.Answer, error) {
	needs := command.Needs()
	needs.Key = &request.Key
	var answer idempotency.Answer
	err := store.Update(ctx, ws, needs, func(b *Book) (err error) {
		if record := b.answers.get(request.Key); record != nil && record.Live(b.now) {
			answer, err = record.Replay(request)
			return err
		}
		result, err := command.Decide(b)
		if err != nil {
			if !fault.IsRefusal(err) {
				return err
			}
			b.discard()
		}
		if answer, err = render(result, err); err != nil {
			return err
		}
		b.answers.put(idempotency.Record{Request: request, Answer: answer, CreatedAt: b.now})
		return nil
	})
	return answer, err
}

// Recall returns the key's stored answer, if it has one, or idempotency.ErrConflict.
// It waits for a first use of the key that is being committed.
func Recall(
	ctx context.Context, store Store, ws workspace.ID, request idempotency.Request,
) (answer idempotency.Answer, found bool, err error) {
	err = store.Update(ctx, ws, Needs{Key: &request.Key}, func(b *Book) (err error) {
		record := b.answers.get(request.Key)
		if found = record != nil && record.Live(b.now); found {
			answer, err = record.Replay(request)
		}
		return err
	})
	return answer, found && err == nil, err
}
