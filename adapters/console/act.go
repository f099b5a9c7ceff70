package console

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/operate"
	"github.com/cardstock/cardstock/adapters/internal/rest"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi/admin"
)

// actionsPath is followed by an operation's path in the API.
const actionsPath = "/do"

// do links to an action.
func do(text, path string, ids ...any) link {
	return link{Text: text, To: BasePath + actionsPath + fmt.Sprintf(path, ids...)}
}

var errChanged = fault.New(fault.IdempotencyKeyConflict, "What this would post has changed since it was shown. Nothing was done: check it again.")

// attempt is an action on its way: filled in, reviewed, then confirmed.
type attempt struct {
	action

	About     subject
	Form      web.Form
	FormToken string
	Key       string // Made with the form, so that however often it is sent, it acts once.
	Problem   string
	Pairs     []ledger.Pair
	Waits     *admin.Approval // Set if it will wait for a second operator.
}

// receipt is the answer that a key stores.
type receipt struct{ Notice, Next, Secret string }

// Kind says what the secret is.
func (r receipt) Kind() string {
	if strings.Contains(r.Secret, "://") {
		return "link"
	}
	return "token"
}

// result is what an operation made.
type result struct {
	ID     int64  `json:"id"`
	UUID   string `json:"uuid"`
	Token  string `json:"token"`
	Link   string `json:"link"`
	Ticket string `json:"ticket_uuid"`
	Result struct {
		Token string `json:"token"`
	} `json:"result"` // Of the write that an approval ran.
}

func (s *server) run(ctx context.Context, t *attempt, call operate.Call) (result, error) {
	var made struct{ Data result }
	answer, err := s.operations.Do(ctx, call)
	if t.Waits = nil; err != nil || answer.Status == http.StatusNoContent {
		return result{}, err
	}
	if answer.Status == http.StatusAccepted && s.contract[t.route].MayWait {
		var waits admin.ApprovalEnvelope
		t.Waits = &waits.Data
		return result{}, json.Unmarshal(answer.Body, &waits)
	}
	err = json.Unmarshal(answer.Body, &made)
	return made.Data, err
}

// actionAt returns the action whose page has a path, under actionsPath.
func (s *server) actionAt(path string) action {
	_, pattern := s.mux.Handler(&http.Request{Method: http.MethodGet, URL: &url.URL{Path: BasePath + actionsPath + path}})
	return s.byPage[pattern]
}

// offered keeps the links to the actions that the operator's role allows.
func (s *server) offered(v *visit, links []link) []link {
	return slices.DeleteFunc(links, func(l link) bool {
		path, isAction := strings.CutPrefix(strings.Split(l.To, "?")[0], BasePath+actionsPath+"/")
		return isAction && operate.Authorize(v.Context(), s.contract[s.actionAt("/"+path).route].Abilities) != nil
	})
}

func (s *server) act(v *visit, a action) (page, error) {
	if err := operate.Authorize(v.Context(), s.contract[a.route].Abilities); err != nil {
		return page{}, err // This only spares them the form. The operation itself is refused too.
	}
	t := &attempt{action: a, FormToken: web.FormToken(v.session), Key: cmp.Or(v.PostForm.Get("key"), rand.Text())}
	step := v.PostForm.Get("step")
	var failure error
	if step == "confirm" {
		done, err := s.commit(v, t)
		if failure = err; err == nil {
			return finish(v, a, done)
		}
	}
	if err := s.load(v, t); err != nil {
		return page{}, err
	}
	if failure != nil && !errors.Is(failure, errChanged) {
		return t.refused(v, failure), nil
	}
	if step == "edit" || step == "" && len(t.Form) > 0 {
		t.Form.Focus()
		return t.page("form"), nil
	}
	if err := s.rehearse(v, t); err != nil {
		return t.refused(v, err), nil
	}
	shown := t.page("confirm")
	if failure != nil {
		t.Problem, shown.status = errChanged.Message, http.StatusConflict
	}
	return shown, nil
}

// load reads what the action is about, and fills in the form.
func (s *server) load(v *visit, t *attempt) (err error) {
	if t.About, err = t.about(s, v); err != nil {
		return err
	}
	typed := v.PostForm
	if v.Method != http.MethodPost {
		typed = t.About.values
	}
	t.Form = newForm(t.action, s.contract[t.route], t.About, typed)
	return nil
}

func (s *server) operationOf(v *visit, a action) operate.Call {
	f := newForm(a, s.contract[a.route], subject{}, v.PostForm)
	path := strings.TrimSuffix(strings.TrimPrefix(v.URL.Path, BasePath+actionsPath), a.suffix)
	return operate.Call{Method: a.method(), Path: path, Query: f.Query(), Body: f.Body(a.method() == http.MethodPatch)}
}

// rehearse finds what the action would post, or why it would be refused.
func (s *server) rehearse(v *visit, t *attempt) error {
	call := s.operationOf(v, t.action)
	err := s.operations.Check(v.Context(), call)
	if err != nil || t.About.Workspace.ID == 0 {
		return err // With no workspace nothing is posted, and a rehearsal could use up an id.
	}
	t.Pairs, err = s.Desks.Rehearsals.Rehearse(v.Context(), t.About.Workspace.ID, func(ctx context.Context) error {
		_, err := s.run(ctx, t, call)
		return err
	})
	return err
}

// commit carries the action out, unless its key has an answer already.
func (s *server) commit(v *visit, t *attempt) (done receipt, err error) {
	op := s.operationOf(v, t.action)
	if err := s.operations.Check(v.Context(), op); err != nil {
		return done, err
	}
	request := idempotency.NewRequest("console:"+t.Key, op.Method, op.Path+op.Query, op.Body)
	answer, err := s.Answers.Once(v.Context(), operate.Actor(v.Context()).ID, request, func(ctx context.Context) (idempotency.Answer, error) {
		within := &visit{Visit: web.Visit{Request: v.WithContext(ctx)}}
		done, err := s.carryOut(within, t, op)
		if err != nil {
			return idempotency.Answer{}, err
		}
		body, err := json.Marshal(done)
		return idempotency.Answer{Status: http.StatusOK, Body: body, Secret: done.Secret != ""}, err
	})
	if errors.Is(err, idempotency.ErrConflict) {
		t.Key, err = rand.Text(), web.ErrFormUsed
	}
	if err == nil {
		err = json.Unmarshal(answer.Body, &done)
	}
	return done, err
}

// carryOut fails unless what it posts is what the operator was shown.
func (s *server) carryOut(v *visit, t *attempt, call operate.Call) (_ receipt, err error) {
	if err := s.load(v, t); err != nil {
		return receipt{}, err
	}
	var made result
	run := func(ctx context.Context) (err error) {
		made, err = s.run(ctx, t, call)
		return err
	}
	if t.About.Workspace.ID == 0 {
		err = run(v.Context())
	} else {
		t.Pairs, err = s.Desks.Rehearsals.Watch(v.Context(), t.About.Workspace.ID, run)
	}
	if err == nil && t.Waits != nil {
		return receipt{Notice: "Nothing has been done yet. It waits for another operator to approve it.", Next: approvalPath(t.Waits.UUID)}, nil
	}
	if err == nil && !t.urgent && t.Digest() != v.PostForm.Get("postings") {
		err = errChanged
	}
	done := receipt{Notice: cmp.Or(t.NoEffect(), t.done), Next: t.About.Page, Secret: cmp.Or(made.Token, made.Result.Token, made.Link)}
	if made.Ticket != "" && t.ifTicketOpens != "" {
		done.Notice, done.Next = t.ifTicketOpens, BasePath+"/tickets/"+made.Ticket
	}
	if t.leadsTo != nil {
		done.Next = t.leadsTo(made)
	}
	return done, err
}

func finish(v *visit, a action, done receipt) (page, error) {
	if done.Secret != "" {
		return page{template: "secret", Title: a.Title, data: done}, nil
	}
	v.Notify(done.Notice)
	return v.redirect(done.Next)
}

func (t *attempt) page(template string) page {
	return page{template: template, Title: t.Title, Trail: t.About.trail(), data: t}
}

// refused shows the form again, as it was typed. Its key stays, so sending it after a 503 is safe.
func (t *attempt) refused(v *visit, err error) page {
	cause, status := rest.Explain(v.Context(), err)
	t.Problem = t.Form.Blame(cause)
	t.Form.Focus()
	shown := t.page("form")
	shown.status = status
	return shown
}

// Digest stands for the postings, less their times and balances.
func (t *attempt) Digest() string {
	hash := sha256.New()
	for _, p := range t.Pairs {
		fmt.Fprintln(hash, p.Credit.Reason, p.Credit.Account, p.Debit.Account, p.Credit.Amount.WithCode())
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// Amount is what the confirmation states: the subject's, or else the total posted for the first reason.
func (t *attempt) Amount() fact {
	if t.About.Amount.Text == "" && t.Waits != nil {
		return fact{"Amount", strings.Join(list.Map(t.Waits.Amounts, groupedWithCode), ", ")}
	}
	if t.About.Amount.Text != "" || len(t.Pairs) == 0 {
		return t.About.Amount
	}
	first := t.Pairs[0].Credit
	total := sum(t.Pairs, func(p ledger.Pair) (int64, bool) { return p.Credit.Amount.Minor, p.Credit.Reason == first.Reason })
	return fact{"Amount", web.Spell(first.Amount.Currency.Minor(total))}
}

// NoEffect explains why an action that should post does not. It is empty otherwise.
func (t *attempt) NoEffect() string {
	if t.Waits != nil {
		return "This will wait for another operator to approve it. " + t.Waits.Reason
	}
	if len(t.Pairs) > 0 {
		return ""
	}
	return t.ifNothingPosts
}
