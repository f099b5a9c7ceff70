package console

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	recentPairs      = 10
	recentPurchases  = 10
	recentChallenges = 5
)

func cardOwner(c *card.Card) workspace.ID { return c.Workspace }

func (s *server) cards(v *visit) (page, error) {
	l, err := byStatus(s, v, "GET /workspaces/{id}/cards", func(status string, page list.Request) (list.Page[*card.Card], error) {
		return byPointer(s.Desks.Cases.Cards.Cards(v.Context(), v.scope.ID, card.Status(status), page))
	}, cardOwner)
	return page{template: "cards", Title: "Cards", data: l, table: tableOf(l, cardColumns)}, err
}

type cardView struct {
	*card.Card

	Issuer, ProductName string
	Controls, AutoTopUp []fact
	Postings            postings
	Purchases           listing[*purchase.Line]
	Challenges          []*purchase.Challenge
}

func (s *server) card(v *visit) (page, error) {
	c, err := s.Desks.Cases.Cards.Card(v.Context(), v.scope.ID, v.pathUUID())
	if err != nil {
		return page{}, err
	}
	view := cardView{Card: &c, Issuer: s.Desks.Catalog.Suppliers.Of(c.Supplier).Names[0]}
	if view.Postings, err = s.postingsAbout(v.Context(), c.Workspace, c.ID); err != nil {
		return page{}, err
	}
	challenges, err := byPointer(s.Desks.Cases.Purchases.Challenges(v.Context(), c.Workspace, &c.ID, list.Request{Page: 1, PerPage: recentChallenges}))
	if view.Challenges = challenges.Items; err != nil {
		return page{}, err
	}
	product, err := s.Desks.Catalog.Products.Product(v.Context(), c.Product)
	if view.ProductName = product.DisplayName; err != nil {
		return page{}, err
	}
	view.Purchases, err = numbered(v, func(page list.Request) (list.Page[*purchase.Line], error) {
		page.PerPage = recentPurchases
		return byPointer(s.Desks.Cases.Purchases.Purchases(v.Context(), c.Workspace, purchase.Search{Card: &c.ID}, page))
	})
	view.Controls, view.AutoTopUp = controlFacts(&c), autoTopUpFacts(&c)
	return page{
		template: "card", Title: cardName(&c), Status: string(c.ShownStatus()), Trail: trailTo(v.scope, "cards"), Actions: cardActions(&c), data: view,
	}, err
}

func cardActions(c *card.Card) (links []link) {
	offer := func(when bool, text, verb string) {
		if when {
			links = append(links, do(text, "/workspaces/%d/cards/%s/%s", c.Workspace, c.ID, verb))
		}
	}
	held, idle := c.OperatorFreeze != "" && !c.Gone(), c.Becoming == "" && !c.Gone()
	offer(!held && !c.Gone(), "Freeze", "freeze")
	offer(held && idle && c.Status == card.Active, "Freeze again", "freeze")
	offer(idle && (held || !c.RiskFrozen && (c.Status == card.Frozen || c.Blocked != "")), "Unfreeze", "unfreeze")
	offer(c.RiskFrozen, "Lift risk freeze", "lift-freeze")
	offer(idle && c.Status != card.Issuing, "Close", "close")
	offer(!c.Gone(), "Force close", "force-close")
	return links
}

func cardName(c *card.Card) string {
	if c.Last4 == "" {
		return "Card " + web.Short(c.ID)
	}
	return "Card •••• " + c.Last4
}

// postings is the latest pairs about one thing.
type postings struct {
	Pairs listing[ledger.Pair]
	All   string // Where the rest are, if there are more.
}

func (s *server) postingsAbout(ctx context.Context, ws workspace.ID, id uuid.UUID) (postings, error) {
	pairs, err := s.Desks.Reports.Lookups.LatestPairs(ctx, ws, ledger.Filter{ReferenceID: &id}, 0, recentPairs+1)
	found := postings{Pairs: firstOf(pairs, recentPairs)}
	if len(pairs) > recentPairs {
		found.All = workspacePath(ws) + "/ledger?reference=" + id.String()
	}
	return found, err
}
