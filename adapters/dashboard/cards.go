package dashboard

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/openapi/partner"
)

const (
	recentPurchases = 10
	recentOrders    = 5
	openChallenges  = 10
)

var lastFour = regexp.MustCompile(`^\d{4}$`)

func (s *server) cards(v *visit) (page, error) {
	find := func(by string) (listing[partner.Card], error) {
		return paged[partner.Card](s, v, "/cards", by, v.Param("q"), "status", v.Param("status"), "cardholder_uuid", v.Param("holder"))
	}
	var (
		l   listing[partner.Card]
		err error
	)
	if lastFour.MatchString(v.Param("q")) {
		l, err = find("last4")
	}
	if l.Total == 0 && err == nil {
		l, err = find("q")
	}
	l.Filters = statusLinks(v, "active", "frozen", "closed")
	return page{template: "cards", Title: "Cards", Primary: v.offer(true, "cards.write", "Issue a card", "/cards/new"), data: l}, err
}

type cardView struct {
	scope
	partner.Card

	Product    partner.CardProduct // Zero if it is no longer on offer.
	Open       bool
	Rules      []fact
	Challenges listing[partner.ThreeDSChallenge]
	Purchases  listing[partner.Purchase]
	Orders     orderList
}

func (s *server) productOf(v *visit, c partner.Card) (partner.CardProduct, error) {
	products, err := get[[]partner.CardProduct](s, v, "/card-products")
	return web.Pick(products, err, nil, func(p partner.CardProduct) bool { return p.ID == c.CardProductID })
}

func (s *server) card(v *visit) (page, error) {
	id := v.id().String()
	c, err := get[partner.Card](s, v, "/cards/"+id)
	if err != nil {
		return page{}, err
	}
	view := cardView{scope: v.scope, Card: c, Open: c.Status == "active" || c.Status == "frozen", Rules: rulesOf(c)}
	err = all(
		func() (err error) { view.Product, err = s.productOf(v, c); return err },
		func() (err error) { view.Challenges, err = s.pendingChallenges(v, id); return err },
		func() (err error) {
			view.Purchases, err = latest[partner.Purchase](s, v, "/purchases", recentPurchases, "card_uuid", id)
			return err
		},
		func() (err error) {
			view.Orders.listing, err = latest[partner.Order](s, v, "/orders", recentOrders, "card_uuid", id)
			return err
		},
	)
	on := func(applies bool, text, verb string) []link {
		return v.offer(applies, "cards.write", text, "/cards/"+id+"/"+verb)
	}
	unlisted := view.Product.ID == 0 // What its supplier can do is then for the API to say.
	return page{
		template: "card", Title: cardName(c), Status: string(c.Status), Trail: v.under("Cards", "/cards"), data: view,
		Primary: on(c.Status == "active", "Top up", "top-up"),
		Actions: slices.Concat(
			on(view.Open && (unlisted || view.Product.SupportsWithdrawal), "Withdraw", "withdraw"),
			on(c.Status == "active", "Freeze", "freeze"), on(c.Status == "frozen" || view.Open && c.Blocked, "Unfreeze", "unfreeze"),
			on(view.Open, "Rename", "rename"), on(view.Open, "Replace", "replace"), on(view.Open, "Close", "close"),
		),
	}, err
}

// all runs reads at once, a few at a time.
func all(reads ...func() error) error {
	var group errgroup.Group
	group.SetLimit(4)
	for _, read := range reads {
		group.Go(read)
	}
	return group.Wait()
}

// pendingChallenges looks only among the newest, since a challenge lasts for minutes.
func (s *server) pendingChallenges(v *visit, cardID string) (listing[partner.ThreeDSChallenge], error) {
	l, err := latest[partner.ThreeDSChallenge](s, v, "/three-ds-challenges", openChallenges, "card_uuid", cardID)
	l.Items = slices.DeleteFunc(l.Items, func(c partner.ThreeDSChallenge) bool { return c.Status != "pending" })
	return l, err
}

// rulesOf returns the controls that are set, and the automatic top-up.
func rulesOf(c partner.Card) (facts []fact) {
	add := func(name, text string) {
		if text != "" {
			facts = append(facts, fact{name, text})
		}
	}
	limit := func(name string, amount *string) {
		if amount != nil {
			add(name, cash(*amount, c.Currency))
		}
	}
	rules := c.Controls
	limit("Most for one purchase", rules.PerTransactionLimit)
	limit("Most in a day", rules.DailyLimit)
	limit("Most in a month", rules.MonthlyLimit)
	limit("Most in all", rules.TotalLimit)
	if rules.MaxPurchases != nil {
		add("Most purchases", strconv.Itoa(*rules.MaxPurchases))
	}
	if rules.LockToFirstMerchant {
		add("Merchant", "Only the first that it pays")
	}
	if rules.ValidUntil != nil {
		add("Works until", web.When(rules.ValidUntil.Time))
	}
	add("Only these categories", strings.Join(rules.AllowedMCCs, ", "))
	add("Never these categories", strings.Join(rules.BlockedMCCs, ", "))
	add("Only these countries", strings.Join(rules.AllowedCountries, ", "))
	if auto := c.AutoTopup; auto != nil {
		add("Automatic top-up", "To "+cash(auto.To, c.Currency)+", when under "+cash(auto.Below, c.Currency))
	}
	return facts
}

func (s *server) holders(v *visit) (page, error) {
	l, err := paged[partner.Cardholder](s, v, "/cardholders", "q", v.Param("q"))
	return page{template: "holders", Title: "Cardholders", Primary: v.offer(true, "cards.write", "Add a cardholder", "/cardholders/new"), data: l}, err
}

func (s *server) activity(v *visit) (page, error) {
	l, err := paged[partner.Order](s, v, "/orders", "status", v.Param("status"), "card_uuid", v.Param("card"))
	l.Filters = statusLinks(v, "completed", "failed", "awaiting_platform")
	names := map[uuid.UUID]string{}
	for _, o := range l.Items {
		if id := o.RelatedCardUUID; names[id] == "" && err == nil {
			var c partner.Card
			c, err = get[partner.Card](s, v, "/cards/"+id.String())
			names[id] = cardName(c)
		}
	}
	return page{template: "activity", Title: "Activity", data: orderList{l, names}}, err
}

type orderList struct {
	listing[partner.Order]
	Cards map[uuid.UUID]string // Their names, unless all are of one.
}
