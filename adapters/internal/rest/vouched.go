package rest

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/team"
)

// Vouched is the caller of a request that a page makes of the partner API, within the process. The page has admitted them
// already, and the API makes every other check. No request from outside can have one, since it travels in the context.
type Vouched struct {
	Member    team.Member
	Entry     audit.Entry // Commits with the write, if it has an action. With no target, it gets the id of what was made.
	OnlyCheck bool        // A valid request is answered 204, and does nothing.
}

type vouchedKey struct{}

// Vouch names the caller of a request that is made with the context.
func Vouch(ctx context.Context, v Vouched) context.Context {
	return context.WithValue(ctx, vouchedKey{}, &v)
}

// VouchedFor returns the caller that Vouch named for the request being served, or nil.
func VouchedFor(ctx context.Context) *Vouched { return callOf(ctx).vouched }

// byMember is a command that fails if its member has gone by the time that it is decided, and that writes their entry in the audit log.
type byMember[T, Body any] struct {
	command books.Command[T]
	member  team.Member
	entry   audit.Entry
	body    func(T) Body
}

func (r byMember[T, Body]) Needs() books.Needs {
	needs := r.command.Needs()
	needs.Member = r.member.ID
	return needs
}

func (r byMember[T, Body]) Decide(b *books.Book) (result T, err error) {
	if err := r.member.Stands(b); err != nil {
		return result, err
	}
	if result, err = r.command.Decide(b); err != nil || r.entry.Action == "" {
		return result, err
	}
	if r.entry.Target == "" {
		var made struct {
			Data struct {
				UUID string `json:"uuid"`
				Card string `json:"related_card_uuid"`
			} `json:"data"`
		}
		encoded, _ := json.Marshal(r.body(result))
		_ = json.Unmarshal(encoded, &made) // An answer of another shape names no target.
		r.entry.Target = cmp.Or(made.Data.Card, made.Data.UUID)
	}
	b.Audit(r.entry)
	return result, nil
}
