package dashboard

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/idempotency"
	"github.com/cardstock/cardstock/openapi/partner"
)

// The buttons of a form send one of these as its step, or neither to go back to the fields.
const (
	reviewStep  = "review"
	confirmStep = "confirm"
)

// orderWait is how many seconds a page waits for an order, so that it can usually say how that ended.
const orderWait = "3"

var errPriceChanged = fault.New(fault.IdempotencyKeyConflict, "The fee has changed since it was shown. Nothing was done, so check it again.")

// action is one write, with its page.
type action struct {
	Title, Effect string
	Danger        bool // It is hard or impossible to undo.
	FreshCode     bool

	path  string // Under the workspace's.
	needs access.Ability
	about func(*server, *visit) (subject, error)
	// price, if set, works out what it will cost. That is shown before it can be confirmed.
	price func(*server, *visit, *attempt) ([]fact, error)
	done  string

	// An action is either an operation of the partner API, or one that own carries out.
	route   string // "POST /cards/{uuid}/topup". The id is the page's own, or else that in the field "uuid".
	logged  string // Its action in the audit log; empty if the operation writes its own entry.
	outcome func(s *server, v *visit, t *attempt, answer []byte) (receipt, error)
	own     func(*server, *visit, *attempt) (receipt, error)
}

func actions() []action {
	return slices.Concat(cardActions(), purchaseActions(), moneyActions(), tokenActions(), webhookActions(), sandboxActions(), teamActions())
}

// subject is what an action is about.
type subject struct {
	Name, Page string // Where it is begun from. The path is under the workspace's.
	Facts      []fact
	Obstacle   string // If set, there is no form.

	section link     // The list above Page, if Page is not one.
	fields  web.Form // With the values that they start with.
	fixed   web.Form
	local   []string // The fields that the API is not sent.
}

type fact struct{ Name, Text string }

// attempt is an action on its way: filled in, priced, then confirmed.
type attempt struct {
	action
	formView

	About subject
	Root  string
	Key   string // Made with the form, so that however often it is sent, it acts once.
	Price []fact
	Quote string // A payout's, which fixes its price. The API refuses one anywhere else.
	Code  web.Form
}

// receipt is what is shown once an action is done.
type receipt struct {
	Notice, Next  string
	Secret, Label string // Shown once, under the label.

	shown page // In place of all that, if it has a template.
}

func (a action) serve(s *server, v *visit) (page, error) {
	about, err := a.about(s, v)
	if err != nil {
		return page{}, err
	}
	t := &attempt{action: a, About: about, formView: newFormView(v, about.fields...), Key: cmp.Or(v.PostForm.Get("key"), rand.Text())}
	if a.FreshCode && !s.Accounts.IsDemo(v.session.Person) {
		t.Code = web.Form{codeInput("")}
	}
	switch step := v.PostForm.Get("step"); {
	case step == confirmStep:
		return t.confirm(s, v)
	case step == reviewStep && t.Priced():
		return t.review(s, v, nil)
	}
	return t.edit(v, nil)
}

// Priced reports whether the form leads to a review.
func (t *attempt) Priced() bool { return t.price != nil }

// Digest stands for the price that was shown.
func (t *attempt) Digest() string { return fmt.Sprintf("%x", access.DigestOf(fmt.Sprint(t.Price))) }

// edit shows the form as it was typed. Its key stays, so sending it after a 503 is safe.
func (t *attempt) edit(v *visit, err error) (page, error) {
	if !t.Priced() {
		t.Form = slices.Concat(t.Form, t.Code)
	}
	t.show(v, err)
	return t.page(v, "form"), nil
}

func (t *attempt) review(s *server, v *visit, problem error) (_ page, err error) {
	if err = t.check(s, v); err == nil {
		t.Price, err = t.price(s, v, t)
	}
	if err != nil {
		return t.edit(v, err)
	}
	typed := t.Form
	t.Form = t.Code
	t.show(v, problem)
	t.Form = typed
	return t.page(v, "review"), nil
}

func (t *attempt) confirm(s *server, v *visit) (page, error) {
	t.Quote = v.PostForm.Get("quote")
	err := t.check(s, v)
	if err == nil && t.Priced() && t.Quote == "" {
		if t.Price, err = t.price(s, v, t); err == nil && t.Digest() != v.PostForm.Get("price") {
			return t.review(s, v, errPriceChanged)
		}
	}
	if err == nil && t.FreshCode {
		err = s.Accounts.Confirm(v.Context(), v.session.Person, v.PostForm.Get("code"), t.key(v)+v.URL.Path)
		if err != nil && t.Priced() {
			return t.review(s, v, err)
		}
	}
	if err != nil {
		return t.edit(v, err)
	}
	done, err := t.carryOut(s, v)
	switch {
	case fault.CodeOf(err) == fault.IdempotencyKeyConflict:
		t.Key, err = rand.Text(), web.ErrFormUsed
	case fault.IsRefusal(err):
		t.Key = rand.Text() // The old one would give the refusal again.
	case err == nil:
		return t.finish(v, done)
	}
	return t.edit(v, err)
}

// key cannot be guessed, nor replayed from another session.
func (t *attempt) key(v *visit) string {
	return fmt.Sprintf("dashboard-%x", access.DigestOf(v.secret+" "+t.Key))
}

// value returns what was typed in a field.
func (t *attempt) value(name string) string { return strings.TrimSpace(t.field(name).Value()) }

func (t *attempt) field(name string) field {
	if i := slices.IndexFunc(t.Form, func(f field) bool { return f.Name == name }); i >= 0 {
		return t.Form[i]
	}
	return field{}
}

// inAudit are the fields that go in the audit log. It is kept for good, so nothing that describes a person does.
var inAudit = []string{
	"amount", "initial_topup_amount", "currency", "reason", "payout_wallet_uuid", "per_transaction_limit", "daily_limit", "monthly_limit", "total_limit",
}

func (t *attempt) call(v *visit) call {
	method, path, _ := strings.Cut(t.route, " ")
	id := cmp.Or(v.id(), web.UUIDOrNil(t.value("uuid")))
	sent := slices.DeleteFunc(slices.Concat(t.Form, t.About.fixed), func(f field) bool { return slices.Contains(t.About.local, f.Name) })
	if t.Quote != "" {
		sent = append(sent, fixed("quote_uuid", t.Quote))
	}
	c := call{method: method, path: strings.Replace(path, "{uuid}", id.String(), 1), key: t.key(v)}
	if method != http.MethodDelete {
		c.body = sent.Body(method == http.MethodPatch)
	}
	if c.entry = (audit.Entry{Actor: v.sender().Actor, Action: t.logged, Details: audit.Details{}}); id != uuid.Nil {
		c.entry.Target = id.String()
	}
	for _, f := range sent {
		if value := strings.TrimSpace(f.Value()); value != "" && slices.Contains(inAudit, f.Name) {
			c.entry.Details[f.Name] = value
		}
	}
	return c
}

// check has the API validate the form, so that a slip of the hand costs no one-time code.
func (t *attempt) check(s *server, v *visit) error {
	if t.route == "" {
		return nil
	}
	if slices.Contains(t.About.local, "uuid") && t.value("uuid") == "" {
		return fault.Invalid("uuid", "is required")
	}
	c := t.call(v)
	c.key, c.onlyCheck = "", true
	_, err := s.ask(v, c)
	return err
}

func (t *attempt) carryOut(s *server, v *visit) (done receipt, err error) {
	if t.own == nil {
		answer, err := s.ask(v, t.call(v))
		if err != nil || t.outcome == nil {
			return done, err
		}
		return t.outcome(s, v, t, answer)
	}
	request := idempotency.NewRequest(t.key(v), v.Method, v.URL.Path, t.Form.Body(false))
	stored, err := s.Accounts.Team.Once(v.Context(), v.member, request, func(ctx context.Context) ([]byte, error) {
		within := *v
		within.Request = v.WithContext(ctx)
		done, err := t.own(s, &within, t)
		if err != nil {
			return nil, err
		}
		return json.Marshal(done)
	})
	if err == nil {
		err = json.Unmarshal(stored, &done)
	}
	return done, err
}

func (t *attempt) finish(v *visit, done receipt) (page, error) {
	done.Notice, done.Next = cmp.Or(done.Notice, t.done), v.Root+cmp.Or(done.Next, t.About.Page)
	if done.Secret != "" {
		done.shown = page{template: "secret", Title: t.Title, data: done}
	}
	if done.shown.template != "" {
		done.shown.Trail = t.trail(v)
		return done.shown, nil
	}
	v.Notify(done.Notice)
	return v.redirect(done.Next)
}

func (t *attempt) trail(v *visit) (trail []link) {
	if above := t.About.section; above.To != "" {
		trail = v.under(above.Text, above.To)
	}
	return append(trail, v.under(t.About.Name, t.About.Page)...)
}

func (t *attempt) page(v *visit, template string) page {
	t.Root = v.Root
	return page{template: template, Title: t.Title, Trail: t.trail(v), status: t.status, data: t}
}

// afterOrder waits a moment for an order to end, and leads to its card.
func afterOrder(s *server, v *visit, _ *attempt, answer []byte) (receipt, error) {
	accepted, err := opened[partner.Order](answer, nil)
	if err != nil {
		return receipt{}, err
	}
	done := receipt{Next: "/cards/" + accepted.Data.RelatedCardUUID.String()}
	// It has been accepted, so a failure to read it must not look like a failure to make it.
	switch o, _ := get[partner.Order](s, v, "/orders/"+accepted.Data.UUID.String(), "wait", orderWait); o.Status {
	case "completed":
	case "failed":
		done.Notice = problemMark + "That did not work, and no fee was charged. " + whyFailed(o)
	default:
		done.Notice = "It is accepted, and the card's issuer is working on it. Reload this page to see how it ends."
	}
	return done, nil
}

// from is the subject of an action that is begun from a list.
func from(name, path string, fields ...field) func(*server, *visit) (subject, error) {
	return func(*server, *visit) (subject, error) {
		return subject{Name: name, Page: path, fields: slices.Clone(fields)}, nil
	}
}
