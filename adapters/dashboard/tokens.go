package dashboard

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/team"
)

var abilityHints = map[access.Ability]string{
	"cards.read": "See cards, cardholders and purchases.", "cards.write": "Issue, top up, freeze and close cards.", "cards.secrets": "See card numbers.",
	"orders.read": "Follow changes to cards.", "wallet.read": "See balances.", "transactions.read": "See the ledger and statements.",
	"invoices.read": "See invoices.", "invoices.write": "Make and cancel invoices.", "payouts.read": "See payouts.", "payouts.write": "Ask for payouts.",
	"webhooks.read": "See endpoints and events.", "webhooks.write": "Change endpoints and the authorization hook.",
	sandboxAbility: "Make test money and purchases.", access.Everything: "All of these, and whatever is added later.",
}

func abilityName(a access.Ability) string {
	if a == access.Everything {
		return "everything"
	}
	return string(a)
}

type tokenLine struct {
	access.Token
	Maker     string
	CanRotate bool
}

func (s *server) tokens(v *visit) (page, error) {
	live, err := s.Tokens.Live.LiveTokens(v.Context(), v.workspace())
	if err != nil {
		return page{}, err
	}
	members, err := s.Accounts.Team.Members.Members(v.Context(), v.workspace())
	lines := list.Map(live, func(t access.Token) tokenLine {
		maker, _ := team.Find(members, t.MadeBy)
		if t.MadeBy == uuid.Nil {
			maker.Name = "the platform"
		}
		return tokenLine{t, cmp.Or(maker.Name, "a former member"), !t.Rotated && v.Role.CanGrant(t.Abilities)}
	})
	return page{template: "tokens", Title: "Tokens", Primary: v.offer(true, team.ManageTokens, "Create a token", "/tokens/new"), data: struct {
		scope
		Tokens    []tokenLine
		PerMinute int64
	}{v.scope, lines, int64(s.Tokens.PerMinute)}}, err
}

var overlaps = map[string]time.Duration{"now": 0, "hour": time.Hour, "day": 24 * time.Hour}

func tokenActions() []action {
	return []action{{
		path: "/tokens/new", needs: team.ManageTokens, about: aboutNewToken, own: createToken, FreshCode: true,
		Title: "Create a token", Effect: "A token lets your own software call the API. Give it only what it needs.", done: "The token is created.",
	}, {
		path: "/tokens/{uuid}/rotate", needs: team.ManageTokens, own: rotateToken, FreshCode: true,
		about: aboutToken(holding(oneOf("overlap", "The old token stops working",
			web.Option{Value: "now", Text: "At once"}, web.Option{Value: "hour", Text: "In an hour"}, web.Option{Value: "day", Text: "In a day"}), "hour")),
		Title: "Rotate the token", Effect: "You get a new secret with the same abilities.", done: "The token is rotated.",
	}, {
		path: "/tokens/{uuid}/revoke", needs: team.ManageTokens, Danger: true,
		about: aboutToken(tick("leaked", "It was stolen or leaked", "The endpoints and the authorization hook that it set up are then disabled, and an encryption key that it registered is removed.")),
		Title: "Revoke the token", Effect: "Whatever uses it stops working within a second. This cannot be undone.", done: "The token is revoked.",
		own: func(s *server, v *visit, t *attempt) (receipt, error) {
			return receipt{}, s.Tokens.Revoke(v.Context(), v.member, v.requestID(), v.id(), t.field("leaked").Has("true"))
		},
	}}
}

func aboutNewToken(_ *server, v *visit) (subject, error) {
	offered := slices.DeleteFunc(v.Role.Grantable(), func(a access.Ability) bool { return !v.Can(a) })
	return subject{Name: "Tokens", Page: "/tokens", fields: web.Form{
		required(text("name", "Name", "What will use it, such as Billing server.")),
		anyOf("abilities", "Abilities", "You can give only the abilities that you have yourself.", list.Map(offered, func(a access.Ability) web.Option {
			return web.Option{Value: string(a), Text: abilityName(a), Hint: abilityHints[a]}
		})),
		items("allowed_ips", "Only from these IP addresses", "Addresses or ranges, such as 203.0.113.0/24. With none, it works from anywhere."),
		instant("expires_at", "Expires at (UTC)", ""),
	}}, nil
}

func aboutToken(f field) func(*server, *visit) (subject, error) {
	return func(s *server, v *visit) (subject, error) {
		live, err := s.Tokens.Live.LiveTokens(v.Context(), v.workspace())
		t, err := web.Pick(live, err, access.ErrTokenNotFound, func(t access.Token) bool { return t.ID == v.id() })
		abilities := strings.Join(list.Map(t.Abilities, abilityName), ", ")
		return subject{Name: "Tokens", Page: "/tokens", Facts: []fact{{"Token", t.Name}, {"Abilities", abilities}}, fields: web.Form{f}}, err
	}
}

// maxAllowedIPs is as the operator API has it.
const maxAllowedIPs = 100

func createToken(s *server, v *visit, t *attempt) (receipt, error) {
	template := access.Token{Name: t.value("name"), Abilities: list.Retype[access.Ability](t.field("abilities").Values)}
	for _, typed := range t.field("allowed_ips").Items() {
		allowed, err := access.ParseRange(typed)
		if err != nil {
			return receipt{}, fault.Invalid("allowed_ips", err.Error())
		}
		if template.AllowedIPs = append(template.AllowedIPs, allowed); len(template.AllowedIPs) > maxAllowedIPs {
			return receipt{}, fault.Invalid("allowed_ips", "must be at most 100")
		}
	}
	if typed := t.value("expires_at"); typed != "" {
		span, err := list.ParseSpan(typed)
		if err != nil {
			return receipt{}, fault.Invalid("expires_at", err.Error())
		}
		template.ExpiresAt = span.Start
	}
	issued, err := s.Tokens.Create(v.Context(), v.member, v.requestID(), template)
	return tokenReceipt(issued), err
}

func rotateToken(s *server, v *visit, t *attempt) (receipt, error) {
	overlap, known := overlaps[t.value("overlap")]
	if !known {
		return receipt{}, fault.Invalid("overlap", "must be one of the choices")
	}
	issued, err := s.Tokens.Rotate(v.Context(), v.member, v.requestID(), v.id(), overlap)
	return tokenReceipt(issued), err
}

func tokenReceipt(issued backoffice.Issued[access.Token]) receipt {
	return receipt{Secret: issued.Secret, Label: "Copy the token now. It cannot be shown again."}
}
