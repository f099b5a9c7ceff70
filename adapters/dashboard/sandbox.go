package dashboard

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/openapi/partner"
)

func (*server) sandbox(v *visit) (page, error) {
	return page{template: "sandbox", Title: "Sandbox", data: v.scope}, nil
}

func sandboxActions() []action {
	const events = "POST /sandbox/cards/{uuid}/events"
	return []action{{
		path: "/sandbox/fund", needs: sandboxAbility, route: "POST /sandbox/wallet/fund", logged: "sandbox.fund",
		about: func(_ *server, v *visit) (subject, error) {
			return subject{Name: "Sandbox", Page: "/sandbox", fields: web.Form{
				required(amount("amount", "Amount", "")), holding(required(typedAs("text", "currency", "Currency", "")), string(v.member.Workspace.BaseCurrency)),
			}}, nil
		},
		outcome: func(*server, *visit, *attempt, []byte) (receipt, error) { return receipt{Next: "/"}, nil },
		Title:   "Fund the wallet", Effect: "This adds test money at once.", done: "Your wallet is funded.",
	}, {
		path: "/sandbox/purchase", needs: sandboxAbility, route: events, logged: "sandbox.purchase", outcome: settle,
		about: aboutTestPurchase(fixed("type", "authorization"), holding(tick("settle", "Charge it at once", "Otherwise it stays pending."), "true")),
		Title: "Make a purchase", Effect: "A pretend merchant asks the card for money. The card's balance and controls decide, as they would for a real one.",
	}, {
		path: "/sandbox/challenge", needs: sandboxAbility, route: "POST /sandbox/cards/{uuid}/three-ds", logged: "sandbox.challenge",
		about: aboutTestPurchase(fixed("method", "decision")),
		outcome: func(_ *server, _ *visit, _ *attempt, answer []byte) (receipt, error) {
			c, err := opened[partner.ThreeDSChallenge](answer, nil)
			return receipt{Next: "/cards/" + c.Data.CardUUID.String()}, err
		},
		Title: "Start a 3-D Secure check", Effect: "A pretend merchant asks you to confirm a purchase.", done: "The merchant is waiting for your answer.",
	}, {
		path: "/invoices/{uuid}/pay", needs: sandboxAbility, route: "POST /sandbox/invoices/{uuid}/pay", logged: "sandbox.pay",
		about: func(s *server, v *visit) (subject, error) {
			about, err := aboutInvoice(s, v)
			about.fields = web.Form{required(amount("amount", "Amount in USDT", ""))}
			return about, err
		},
		Title: "Pay with test money", Effect: "This pretends that USDT has arrived at the invoice's address.", done: "The payment has arrived.",
	}}
}

func aboutTestPurchase(kind field, more ...field) func(*server, *visit) (subject, error) {
	return func(s *server, v *visit) (subject, error) {
		about := subject{Name: "Sandbox", Page: "/sandbox", fixed: web.Form{kind}, local: []string{"uuid", "settle"}}
		cards, err := latest[partner.Card](s, v, "/cards", mostChoices)
		if cards.Items = slices.DeleteFunc(cards.Items, func(c partner.Card) bool { return c.Last4 == nil || c.Status == "closed" }); len(cards.Items) == 0 {
			about.Obstacle = "There is no card to pay with yet. Issue one first."
			return about, err
		}
		choice := oneOf("uuid", "Card", list.Map(cards.Items, func(c partner.Card) web.Option {
			return web.Option{Value: c.UUID.String(), Text: strings.TrimSpace(wire.Value(c.Label)+" •••• "+*c.Last4) + ", with " + cash(c.Available, c.Currency)}
		})...)
		about.fields = append(web.Form{
			holding(choice, cmp.Or(v.Param("card"), cards.Items[0].UUID.String())), required(amount("amount", "Amount", "In the card's currency.")),
			text("merchant.name", "Merchant", ""), typedAs("text", "merchant.mcc", "Category", "Four digits, such as 5812 for restaurants."),
			typedAs("text", "merchant.country", "Country", "Two letters, such as US."),
		}, more...)
		return about, err
	}
}

// settle follows an authorization that was approved with its settlement, as a merchant does.
func settle(s *server, v *visit, t *attempt, answer []byte) (receipt, error) {
	asked, err := opened[partner.CardTransaction](answer, nil)
	e := asked.Data
	done := receipt{Next: "/purchases/" + e.PurchaseUUID.String(), Notice: "The purchase is approved."}
	if e.DeclineReason != nil {
		done.Notice = problemMark + "The purchase was declined."
	}
	if err != nil || e.DeclineReason != nil || isZero(e.Amount) || !t.field("settle").Has("true") {
		return done, err
	}
	c := t.call(v)
	c.key, c.entry = c.key+"-settle", audit.Entry{}
	c.body = web.Form{fixed("type", "settlement"), fixed("amount", e.Amount), fixed("authorization_id", wire.Value(e.AuthorizationID))}.Body(false)
	_, err = s.ask(v, c)
	return done, err
}
