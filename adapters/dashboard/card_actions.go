package dashboard

import (
	"fmt"
	"path"
	"slices"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/reveal"
	"github.com/cardstock/cardstock/openapi/partner"
)

// mostChoices is how many of the newest cards or cardholders a form offers.
const mostChoices = 100

func cardActions() []action {
	const write = "cards.write"
	return []action{{
		path: "/cards/new", needs: write, route: "POST /cards", logged: "card.issue", about: aboutNewCard, price: priceOfIssue, outcome: afterOrder,
		Title: "Issue a card", Effect: "The money comes out of your wallet. The card is usually ready in a few seconds.", done: "The card is ready to use.",
	}, {
		path: "/cards/{uuid}/top-up", needs: write, route: "POST /cards/{uuid}/topup", logged: "card.topup", price: priceOfTopUp, outcome: afterOrder,
		about: aboutCard(cardAmount("What the card gets. The fee is added to it.")),
		Title: "Top up the card", Effect: "This moves money from your wallet to the card.", done: "The card is topped up.",
	}, {
		path: "/cards/{uuid}/withdraw", needs: write, route: "POST /cards/{uuid}/withdraw", logged: "card.withdraw", outcome: afterOrder,
		about: aboutCard(cardAmount("")),
		Title: "Withdraw from the card", Effect: "This moves money from the card back to your wallet. There is no fee.", done: "The money is back in your wallet.",
	}, {
		path: "/cards/{uuid}/freeze", needs: write, route: "POST /cards/{uuid}/freeze", logged: "card.freeze", about: aboutCard(nil), outcome: afterOrder,
		Title: "Freeze the card", Effect: "It declines every purchase until you unfreeze it. Its money stays on it.", done: "The card is frozen.",
	}, {
		path: "/cards/{uuid}/unfreeze", needs: write, route: "POST /cards/{uuid}/unfreeze", logged: "card.unfreeze", about: aboutCard(nil), outcome: afterOrder,
		Title: "Unfreeze the card", Effect: "It can make purchases again.", done: "The card works again.",
	}, {
		path: "/cards/{uuid}/replace", needs: write, route: "POST /cards/{uuid}/replace", logged: "card.replace", price: priceOfReplacement, outcome: afterOrder,
		about: aboutCard(func(partner.Card) web.Form {
			return web.Form{oneOf("reason", "Reason", optionsOf("lost", "stolen", "expiring", "other")...)}
		}),
		Title: "Replace the card", Danger: true, done: "This is the new card.",
		Effect: "This card stops working at once. A card with a new number gets its money, its name and its controls.",
	}, {
		path: "/cards/{uuid}/close", needs: write, route: "POST /cards/{uuid}/close", logged: "card.close", about: aboutCard(nil), outcome: afterOrder,
		Title: "Close the card", Danger: true, done: "The card is closed.",
		Effect: "This cannot be undone. Its money returns to your wallet, apart from what its pending purchases need.",
	}, {
		path: "/cards/{uuid}/rename", needs: write, route: "PATCH /cards/{uuid}", logged: "card.rename",
		about: aboutCard(func(c partner.Card) web.Form { return web.Form{holding(labelField(), wire.Value(c.Label))} }),
		Title: "Rename the card", Effect: "The name is for your team, and merchants do not see it.", done: "The card is renamed.",
	}, {
		path: "/cards/{uuid}/controls", needs: write, route: "PUT /cards/{uuid}/controls", logged: "card.set_controls", about: aboutCard(controlFields),
		Title: "Set the controls", Effect: "A purchase that breaks any of these is declined. A field that is left empty sets no rule.", done: "The controls are saved.",
	}, {
		path: "/cards/{uuid}/number", needs: "cards.secrets", route: "POST /cards/{uuid}/reveal-sessions", about: aboutCard(nil), outcome: showNumber,
		Title: "Show the number", FreshCode: true, Effect: "The card's number, expiry and CVV are shown once. Your team's audit log records that you saw them.",
	}, {
		path: "/cardholders/new", needs: write, route: "POST /cardholders", logged: "cardholder.create",
		about: from("Cardholders", "/cardholders",
			required(text("first_name", "First name", "")), required(text("last_name", "Last name", "")), typedAs("email", "email", "Email", ""),
			typedAs("tel", "phone", "Phone", "With its country code, such as +14155550100."), typedAs("date", "date_of_birth", "Date of birth", ""),
			text("billing_address.line1", "Billing address", ""), text("billing_address.city", "City", ""), text("billing_address.state", "State", ""),
			text("billing_address.postal_code", "Postal code", ""), typedAs("text", "billing_address.country", "Country", "Two letters, such as US."),
			instant("terms_accepted_at", "When they accepted the issuer's terms (UTC)", "Some issuers need this and the next field."),
			typedAs("text", "terms_accepted_ip", "The IP address that they accepted from", ""),
		),
		Title: "Add a cardholder", Effect: "You can then choose them when you issue a card.", done: "The cardholder is added.",
	}}
}

func labelField() field {
	return text("label", "Card name", "What it is for, such as Travel or Cloud hosting.")
}

func cardAmount(hint string) func(partner.Card) web.Form {
	return func(c partner.Card) web.Form {
		return web.Form{required(amount("amount", "Amount in "+c.Currency, hint))}
	}
}

func aboutCard(fields func(partner.Card) web.Form) func(*server, *visit) (subject, error) {
	return func(s *server, v *visit) (subject, error) {
		c, err := get[partner.Card](s, v, "/cards/"+v.id().String())
		about := subject{
			section: link{Text: "Cards", To: "/cards"}, Name: cardName(c), Page: "/cards/" + c.UUID.String(),
			Facts: []fact{{"Card", "•••• " + wire.Value(c.Last4)}, {"Can spend now", cash(c.Available, c.Currency)}},
		}
		if fields != nil {
			about.fields = fields(c)
		}
		return about, err
	}
}

func controlFields(c partner.Card) web.Form {
	rules, until, most := c.Controls, "", ""
	if rules.ValidUntil != nil {
		until = rules.ValidUntil.UTC().Format("2006-01-02T15:04:05")
	}
	if rules.MaxPurchases != nil {
		most = strconv.Itoa(*rules.MaxPurchases)
	}
	limit := func(name, label string, now *string) field {
		return holding(amount(name, label+", in "+c.Currency, ""), wire.Value(now))
	}
	return web.Form{
		limit("per_transaction_limit", "Most for one purchase", rules.PerTransactionLimit), limit("daily_limit", "Most in a day", rules.DailyLimit),
		limit("monthly_limit", "Most in a month", rules.MonthlyLimit), limit("total_limit", "Most in all", rules.TotalLimit),
		holding(amount("max_purchases", "Most purchases", "The card closes once it has made this many. Enter 1 for a single-use card."), most),
		holding(items("allowed_countries", "Only these countries", "Two letters each, such as US GB."), rules.AllowedCountries...),
		holding(items("allowed_mccs", "Only these categories", "Merchant category codes of four digits, such as 5812 for restaurants."), rules.AllowedMCCs...),
		holding(items("blocked_mccs", "Never these categories", "Such as 7995 for betting."), rules.BlockedMCCs...),
		holding(instant("valid_until", "Works until (UTC)", ""), until),
		holding(tick("lock_to_first_merchant", "Work only at the first merchant that it pays", ""), strconv.FormatBool(rules.LockToFirstMerchant)),
	}
}

func aboutNewCard(s *server, v *visit) (subject, error) {
	about := subject{Name: "Cards", Page: "/cards"}
	products, err := get[[]partner.CardProduct](s, v, "/card-products")
	if err != nil {
		return about, err
	}
	wallets, err := s.wallets(v)
	if err != nil {
		return about, err
	}
	for _, w := range wallets {
		if !w.Frozen() {
			about.Facts = append(about.Facts, fact{"Your wallet can use", web.Spell(w.Usable())})
		}
	}
	if products = slices.DeleteFunc(products, func(p partner.CardProduct) bool { return !p.Available }); len(products) == 0 {
		about.Obstacle = "No kind of card is on offer to this workspace yet. Ask the platform that runs your cards for one."
		return about, nil
	}
	kinds := oneOf("card_product_id", "Kind of card", list.Map(products, func(p partner.CardProduct) web.Option {
		hint := fmt.Sprintf("%s to issue. It starts with at least %s.", cash(p.Fees.CardIssueFixed, p.Currency), cash(p.MinInitialTopupAmount, p.Currency))
		return web.Option{Value: fmt.Sprint(p.ID), Text: p.DisplayName, Hint: hint}
	})...)
	usual := products[max(0, slices.IndexFunc(products, func(p partner.CardProduct) bool { return p.CurrencyMatch }))]
	about.fields = web.Form{
		holding(kinds, fmt.Sprint(usual.ID)),
		required(amount("initial_topup_amount", "Amount", "In the card's currency. The issue fee comes out of it.")), labelField(),
	}
	if !slices.ContainsFunc(products, func(p partner.CardProduct) bool { return p.SupportsCardholders }) {
		return about, nil
	}
	holders, err := latest[partner.Cardholder](s, v, "/cardholders", mostChoices, "status", "active")
	if len(holders.Items) > 0 {
		about.fields = append(about.fields, optional(oneOf("cardholder_uuid", "Cardholder", list.Map(holders.Items, func(h partner.Cardholder) web.Option {
			return web.Option{Value: h.UUID.String(), Text: h.FirstName + " " + h.LastName}
		})...)))
	}
	return about, err
}

type numberView struct {
	reveal.Page
	Groups []string
	Back   string
}

// showNumber uses the link that the API has made, so the form shows the number once however often it is sent.
func showNumber(s *server, v *visit, t *attempt, answer []byte) (receipt, error) {
	made, err := opened[partner.RevealSession](answer, nil)
	if err != nil {
		return receipt{}, err
	}
	view := numberView{Back: v.Root + t.About.Page}
	if view.Page, err = s.Secrets.Show(v.Context(), path.Base(made.Data.URL), v.requestID()); err != nil || view.State != reveal.Shown {
		return receipt{Notice: problemMark + "A number is shown only once for each time that you ask. Ask again to see it."}, err
	}
	view.Groups = inFours(view.Secrets.Number)
	return receipt{shown: page{template: "number", Title: "Card details", data: view}}, nil
}

func inFours(text string) (groups []string) {
	for group := range slices.Chunk([]byte(text), 4) {
		groups = append(groups, string(group))
	}
	return groups
}
