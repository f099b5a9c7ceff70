package console

import (
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/cardstock/cardstock/adapters/internal/operate"
	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/supplier"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
)

// subject is what an action is about.
type subject struct {
	Workspace  workspace.Workspace // Zero if it is the platform's.
	Name, Page string
	Facts      []fact
	Amount     fact // What is at stake, if that is known without the form.

	values  url.Values // What the form starts with.
	choices map[string][]string
}

type fact struct{ Name, Text string }

// IsAddress reports whether it is to be compared letter by letter, for which a fixed width is best.
func (f fact) IsAddress() bool {
	return f.Name == "Address" || f.Name == "To" || f.Name == "Fingerprint"
}

type subjectReader func(*server, *visit) (subject, error)

func (a subject) trail() (trail []link) {
	if home := workspacePath(a.Workspace.ID); a.Workspace.ID != 0 && a.Page != home {
		trail = []link{{Text: a.Workspace.Name, To: home}}
	}
	return append(trail, link{Text: a.Name, To: a.Page})
}

// owned completes a subject with its workspace, unless reading it failed.
func (s *server) owned(v *visit, ws workspace.ID, about subject, err error) (subject, error) {
	if err == nil {
		about.Workspace, err = s.owner(v.Context(), ws)
	}
	return about, err
}

func aboutSection(name string) subjectReader {
	return func(*server, *visit) (subject, error) {
		return subject{Name: web.Words(name), Page: BasePath + "/" + name}, nil
	}
}

func aboutReconciliation(s *server, v *visit) (subject, error) {
	about, err := aboutSection("reconciliations")(s, v)
	about.values = url.Values{"workspace_id": {v.Param("workspace_id")}}
	return about, err
}

func aboutWorkspace(tab string) subjectReader {
	return func(s *server, v *visit) (subject, error) {
		w, err := s.workspaceOf(v)
		about := subject{Workspace: w, Name: w.Name, Page: workspacePath(w.ID), values: url.Values{
			"plan": {planOf(w)}, "currency": {string(w.BaseCurrency)}, "rate_limit_per_minute": {"600"}, "asset": {"USDT"},
		}}
		if tab != "" {
			about.Name, about.Page = web.Words(tab), about.Page+"/"+tab
		}
		return about, err
	}
}

func aboutWallet(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("")(s, v)
	if err != nil {
		return about, err
	}
	wallets, err := s.Desks.Cases.Wallets.Wallets(v.Context(), about.Workspace.ID)
	w, err := web.Pick(wallets, err, wallet.ErrNotFound, func(w wallet.Wallet) bool { return strings.EqualFold(string(w.Currency), v.PathValue("currency")) })
	about.Amount = fact{"Wallet balance", web.Spell(w.Balance())}
	return about, err
}

func aboutToken(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("tokens")(s, v)
	if err != nil {
		return about, err
	}
	t, err := s.Desks.Reports.Lookups.TokenByID(v.Context(), about.Workspace.ID, v.pathUUID())
	about.Facts = []fact{{"Token", t.Name}, {"UUID", t.ID.String()}}
	return about, err
}

func aboutSubscription(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("subscriptions")(s, v)
	if err != nil {
		return about, err
	}
	running, err := s.Desks.Catalog.Subscriptions.RunningSubscriptions(v.Context(), about.Workspace.ID)
	found, err := web.Pick(running, err, subscription.ErrNotFound, func(each subscription.Subscription) bool { return each.ID == v.pathUUID() })
	about.Facts, about.Amount = []fact{{"Product", found.Product}}, fact{"Monthly price", web.Spell(found.Price)}
	return about, err
}

func aboutPayoutWallet(s *server, v *visit) (subject, error) {
	about, err := aboutWorkspace("payouts")(s, v)
	if err != nil {
		return about, err
	}
	w, err := s.Desks.Cashier.Transfers.PayoutWallet(v.Context(), about.Workspace.ID, v.pathUUID())
	about.Facts = []fact{{"Label", w.Label}, {"Receives", w.Asset + " on " + w.Network}, {"Address", w.Address}}
	return about, err
}

func aboutCard(s *server, v *visit) (subject, error) {
	c, err := s.Desks.Cases.Cards.Card(v.Context(), workspace.ID(v.pathNumber()), v.pathUUID())
	return s.owned(v, c.Workspace, cardSubject(&c), err)
}

// aboutCardsFreeze says whose freeze an unfreeze would lift.
func aboutCardsFreeze(s *server, v *visit) (subject, error) {
	c, err := s.Desks.Cases.Cards.Card(v.Context(), workspace.ID(v.pathNumber()), v.pathUUID())
	about := cardSubject(&c)
	about.Facts = append(about.Facts, fact{"It lifts", map[card.OperatorFreeze]string{
		card.OperatorAlone:      "The operator's freeze.",
		card.OperatorAndPartner: "The operator's freeze. The partner's own stays.",
		"":                      "The partner's own freeze, since no operator has frozen the card.",
	}[c.OperatorFreeze]})
	return s.owned(v, c.Workspace, about, err)
}

func cardSubject(c *card.Card) subject {
	return subject{
		Name: cardName(c), Page: workspacePath(c.Workspace) + "/cards/" + c.ID.String(),
		Facts: []fact{{"Card", c.ID.String()}}, Amount: fact{"Card balance", web.Spell(c.Balance)},
	}
}

func aboutOrder(s *server, v *visit) (subject, error) {
	o, err := s.Desks.Cases.Orders.FindOrder(v.Context(), v.pathUUID())
	about := subject{Name: orderName(o), Page: BasePath + "/orders/" + o.ID.String(), Facts: []fact{{"Supplier's key", supplier.KeyOf(o.ID)}}}
	if !o.Ended() {
		about.Amount = fact{"Held for the order", web.Spell(o.OnHold())}
		if o.Type == order.WithdrawCard {
			about.Amount = fact{"Being withdrawn from the card", web.Spell(amountOf(o))}
		}
	}
	return s.owned(v, o.Workspace, about, err)
}

func aboutTicket(s *server, v *visit) (subject, error) {
	t, err := s.Desks.Cases.Tickets.Ticket(v.Context(), 0, v.pathUUID())
	about := subject{Name: ticketName(t), Page: BasePath + "/tickets/" + t.ID.String(), Facts: []fact{{"Ticket", t.Summary}}}
	if t.Open() && !t.Reserved.IsZero() {
		about.Facts = append(about.Facts, fact{"It reserves", web.Spell(t.Reserved)})
		about.values = url.Values{"currency": {string(t.Reserved.Currency)}}
	}
	if id := wire.OrNull(t.Card); id != nil {
		about.values = url.Values{"card_uuid": {id.String()}}
	}
	return s.owned(v, t.Workspace, about, err)
}

func aboutInvoice(s *server, v *visit) (subject, error) {
	i, err := s.Desks.Cashier.Transfers.Invoice(v.Context(), 0, v.pathUUID())
	return s.owned(v, i.Workspace, subject{
		Name: invoiceName(i), Page: BasePath + "/invoices/" + i.ID.String(),
		Facts: []fact{{"Invoice for", web.Spell(i.Amount)}, {"Received so far", web.Spell(i.Received.Dollars())}, {"Network", i.Network}, {"Address", i.Address}},
	}, err)
}

func aboutPayout(s *server, v *visit) (subject, error) {
	p, err := s.Desks.Cashier.Transfers.Payout(v.Context(), 0, v.pathUUID())
	return s.owned(v, p.Workspace, subject{
		Name: payoutName(p), Page: BasePath + "/payouts/" + p.ID.String(), Amount: fact{"Payout", web.Spell(p.Amount)},
		Facts: []fact{{"Fee", web.Spell(p.Fee)}, {"Sends", p.Output + " " + p.Asset + " on " + p.Network}, {"To", p.Address}},
	}, err)
}

func aboutOperator(s *server, v *visit) (subject, error) {
	o, err := s.Desks.Reports.Lookups.OperatorByID(v.Context(), v.pathUUID())
	about := subject{Name: "Operators", Page: BasePath + "/operators", Facts: []fact{{"Operator", o.Name}}}
	if o.ID == operate.Actor(v.Context()).ID {
		about.Facts = append(about.Facts, fact{"Take care", "This is you. You will be signed out."})
	}
	return about, err
}

func aboutNewOperator(*server, *visit) (subject, error) {
	return subject{Name: "Operators", Page: BasePath + "/operators", values: url.Values{"role": {string(access.Viewer)}}}, nil
}

func aboutOperatorsTerms(s *server, v *visit) (subject, error) {
	o, err := s.Desks.Reports.Lookups.OperatorByID(v.Context(), v.pathUUID())
	about := subject{Name: "Operators", Page: BasePath + "/operators", Facts: []fact{{"Operator", o.Name}}}
	if about.values = (url.Values{"role": {string(o.Rank())}, "email": {o.Email}}); !o.TokenExpiresAt.IsZero() {
		about.Facts = append(about.Facts, fact{"Their token expires", web.When(o.TokenExpiresAt)})
	}
	return about, err
}

func aboutNewProduct(*server, *visit) (subject, error) {
	return subject{Name: "Products", Page: BasePath + "/products", values: termsOf(card.NewProduct("", "", "", ""))}, nil
}

func aboutProduct(s *server, v *visit) (subject, error) {
	p, err := s.Desks.Catalog.Products.Product(v.Context(), card.ProductID(v.pathNumber()))
	return subject{Name: "Products", Page: BasePath + "/products", Facts: []fact{{"Product", p.Code}, {"Currency", string(p.Currency)}}, values: termsOf(p)}, err
}

func termsOf(p card.Product) url.Values {
	a := wire.Value(p.DefaultAddress)
	return url.Values{
		"display_name": {p.DisplayName}, "description": {p.Description}, "enabled": {strconv.FormatBool(p.Enabled)}, "supplier": {p.Supplier},
		"required_subscription_product_code": {p.RequiredSubscription},
		"fees.card_issue_fixed":              {p.IssueFee.String()}, "fees.topup_fixed": {p.TopUpFixedFee.String()},
		"fees.topup_percent": {p.TopUpRate.String()}, "fees.decline_penalty": {p.DeclinePenalty.String()},
		"fees.replacement_fee": {p.ReplacementFee.String()}, "required_holder_fields": p.RequiredHolderFields.Names(),
		"fees.foreign_percent":     {p.ForeignRate.String()},
		"restricted":               {strconv.FormatBool(p.Restricted)},
		"min_initial_topup_amount": {p.MinInitialTopUp.String()}, "min_topup_amount": {p.MinTopUp.String()},
		"supports_custom_holder_name":     {strconv.FormatBool(p.CustomHolderName)},
		"supports_custom_billing_address": {strconv.FormatBool(p.CustomAddress)},
		"default_billing_address.line1":   {a.Line1}, "default_billing_address.line2": {a.Line2}, "default_billing_address.city": {a.City},
		"default_billing_address.state": {a.State}, "default_billing_address.postal_code": {a.PostalCode}, "default_billing_address.country": {a.Country},
	}
}

func aboutSubscriptionProduct(s *server, v *visit) (subject, error) {
	p, err := s.Desks.Catalog.SubscriptionProducts.SubscriptionProduct(v.Context(), v.PathValue("code"))
	return subject{
		Name: "Products", Page: BasePath + "/products", Facts: []fact{{"Product", p.Code}, {"Currency", string(p.Price.Currency)}},
		values: url.Values{"name": {p.Name}, "amount": {p.Price.String()}},
	}, err
}

// offeringSubscriptions lets a form choose among the subscription products, and the suppliers.
func offeringSubscriptions(read subjectReader) subjectReader {
	return func(s *server, v *visit) (subject, error) {
		about, err := read(s, v)
		if err != nil {
			return about, err
		}
		products, err := s.Desks.Catalog.SubscriptionProducts.SubscriptionProducts(v.Context())
		codes := list.Map(products, func(p subscription.Product) string { return p.Code })
		about.choices = map[string][]string{"product_code": codes, "required_subscription_product_code": codes}
		for _, link := range s.Desks.Catalog.Suppliers.Links() {
			about.choices["supplier"] = append(about.choices["supplier"], link.Names[0])
		}
		// A name that is not on offer stays a choice, or saving the form would drop it.
		if named := about.values.Get("supplier"); named != "" && !slices.Contains(about.choices["supplier"], named) {
			about.choices["supplier"] = append(about.choices["supplier"], named)
		}
		return about, err
	}
}
