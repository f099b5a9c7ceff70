package dashboard

import (
	"net/url"
	"slices"
	"strconv"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/openapi/partner"
)

func purchaseFilters(v *visit) []string {
	return []string{"q", v.Param("q"), "status", v.Param("status"), "from", v.Param("from"), "to", v.Param("to"), "card_uuid", v.Param("card")}
}

func (s *server) purchases(v *visit) (page, error) {
	l, err := paged[partner.Purchase](s, v, "/purchases", purchaseFilters(v)...)
	l.Filters = statusLinks(v, "pending", "settled", "refunded", "declined")
	export := url.URL{Path: "/purchases/export", RawQuery: v.URL.RawQuery}
	return page{template: "purchases", Title: "Purchases", Actions: v.offer(l.Total > 0, "", "Export CSV", export.String()), data: l}, err
}

func (s *server) exportPurchases(v *visit) (page, error) {
	return s.download(v, "/purchases/export", purchaseFilters(v)...)
}

type purchaseView struct {
	scope
	partner.Purchase
	Disputes listing[partner.Dispute]
}

func (s *server) purchase(v *visit) (page, error) {
	id := v.id().String()
	p, err := get[partner.Purchase](s, v, "/purchases/"+id)
	if err != nil {
		return page{}, err
	}
	disputes, err := latest[partner.Dispute](s, v, "/disputes", pageSize, "purchase_uuid", id)
	disputed := slices.ContainsFunc(disputes.Items, func(d partner.Dispute) bool { return d.Status != "canceled" })
	return page{
		template: "purchase", Title: merchantName(p.Merchant), Status: string(p.Status), Trail: v.under("Purchases", "/purchases"),
		Actions: v.offer(!disputed && !isZero(p.SettledAmount) && p.Status != "refunded", "cards.write", "Dispute", "/purchases/"+id+"/dispute"),
		data:    purchaseView{v.scope, p, disputes},
	}, err
}

func (s *server) disputes(v *visit) (page, error) {
	l, err := paged[partner.Dispute](s, v, "/disputes", "status", v.Param("status"))
	l.Filters = statusLinks(v, "open", "submitted", "won", "lost")
	return page{template: "disputes", Title: "Disputes", data: l}, err
}

func purchaseActions() []action {
	const write, respond = "cards.write", "POST /three-ds-challenges/{uuid}/respond"
	return []action{{
		path: "/purchases/{uuid}/dispute", needs: write, route: "POST /disputes", logged: "dispute.create", about: aboutPurchase,
		Title: "Dispute the purchase", done: "The dispute is open.",
		Effect: "This asks the card network for the money back, which can take weeks. Asking the merchant for a refund is often quicker.",
	}, {
		path: "/disputes/{uuid}/cancel", needs: write, route: "POST /disputes/{uuid}/cancel", logged: "dispute.cancel", about: aboutDispute,
		Title: "Cancel the dispute", Effect: "You give up this claim, and the merchant keeps the money.", Danger: true, done: "The dispute is canceled.",
	}, {
		path: "/challenges/{uuid}/approve", needs: write, route: respond, about: aboutChallenge(true), outcome: afterChallenge,
		Title: "Approve the purchase", Effect: "Approve it only if you, or the card's holder, are making this purchase right now.",
	}, {
		path: "/challenges/{uuid}/decline", needs: write, route: respond, about: aboutChallenge(false), outcome: afterChallenge,
		Title: "Decline the purchase", Effect: "If nobody on your team is making it, someone else has the card's number. Replace the card too.", Danger: true,
	}}
}

func aboutPurchase(s *server, v *visit) (subject, error) {
	p, err := get[partner.Purchase](s, v, "/purchases/"+v.id().String())
	return subject{
		section: link{Text: "Purchases", To: "/purchases"}, Name: merchantName(p.Merchant), Page: "/purchases/" + p.UUID.String(),
		Facts: []fact{{"Merchant", merchantName(p.Merchant)}, {"Charged", cash(p.SettledAmount, p.Currency)}},
		fixed: web.Form{fixed("purchase_uuid", p.UUID.String())},
		fields: web.Form{
			oneOf("reason", "Reason", optionsOf(
				"fraudulent", "duplicate", "not_received", "not_as_described", "canceled", "incorrect_amount", "refund_not_received", "other")...),
			required(longText("explanation", "What happened", "The card's issuer reads this. Leave out card numbers and personal details.")),
			amount("amount", "Amount in "+p.Currency, "Leave it empty to dispute the whole purchase."),
		},
	}, err
}

func aboutDispute(s *server, v *visit) (subject, error) {
	d, err := get[partner.Dispute](s, v, "/disputes/"+v.id().String())
	return subject{Name: "Disputes", Page: "/disputes", Facts: []fact{{"Disputed", cash(d.Amount, d.Currency)}, {"Reason", words(string(d.Reason))}}}, err
}

func aboutChallenge(approved bool) func(*server, *visit) (subject, error) {
	return func(s *server, v *visit) (subject, error) {
		c, err := get[partner.ThreeDSChallenge](s, v, "/three-ds-challenges/"+v.id().String())
		return subject{
			section: link{Text: "Cards", To: "/cards"}, Name: "Card •••• " + wire.Value(c.CardLast4), Page: "/cards/" + c.CardUUID.String(),
			Facts: []fact{{"Merchant", merchantName(c.Merchant)}, {"Amount", cash(c.Amount, c.Currency)}},
			fixed: web.Form{holding(tick("approved", "", ""), strconv.FormatBool(approved))},
		}, err
	}
}

// afterChallenge says how it ended, which is not as it was answered if its time ran out first.
func afterChallenge(_ *server, _ *visit, _ *attempt, answer []byte) (receipt, error) {
	c, err := opened[partner.ThreeDSChallenge](answer, nil)
	return receipt{Notice: "The purchase's check is " + string(c.Data.Status) + "."}, err
}
