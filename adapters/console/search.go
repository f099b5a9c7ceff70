package console

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/order"
	"github.com/cardstock/cardstock/core/workspace"
)

var (
	requestID = regexp.MustCompile(`(?i)req_([a-z2-7]{26})`)
	// anyUUID also finds the one in a supplier's key, such as order_<uuid>.
	anyUUID = regexp.MustCompile(`(?i)[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}`)
)

const mostFound = 50

type searchView struct {
	Asked   bool
	Sought  string // Empty unless it has found something. What else is typed may be a secret, and is not shown again.
	Matches []link
	Cards   listing[*card.Card]
	Orders  listing[order.Order]
	Entries listing[audit.Entry]
	More    bool // Older matches were left out.
}

func (s *server) search(v *visit) (_ page, err error) {
	text := v.Param("q")
	view := &searchView{Asked: text != ""}
	shown := page{template: "search", Title: "Search", data: view}
	var direct string
	if match := requestID.FindStringSubmatch(text); match != nil {
		view.Sought = "req_" + strings.ToUpper(match[1])
		err = s.searchRequest(v, view)
	} else if id, notUUID := uuid.Parse(anyUUID.FindString(text)); notUUID == nil {
		view.Sought = id.String()
		direct, err = s.searchUUID(v, id, view)
	}
	if err == nil && direct == "" && view.Sought != "" {
		var entries []audit.Entry
		entries, err = s.Desks.Reports.Lookups.EntriesAbout(v.Context(), view.Sought, mostEntries)
		view.Entries.Rows = rowsOf(entries)
	}
	// A hash holds what looks like a UUID, and an external id may be one.
	if err == nil && direct == "" && view.Asked && len(view.Matches)+len(view.Orders.Rows)+len(view.Entries.Rows) == 0 {
		view.Sought = ""
		direct, err = s.searchText(v, text, view)
	}
	switch {
	case err != nil:
		return shown, err
	case direct != "":
		return v.redirect(direct)
	}
	return shown, errors.Join(
		nameOwners(s, v, &view.Entries, entryOwner), nameOwners(s, v, &view.Orders, orderOwner), nameOwners(s, v, &view.Cards, cardOwner))
}

func (s *server) searchRequest(v *visit, view *searchView) error {
	orders, _, err := s.Desks.Reports.Lookups.OrdersOfRequest(v.Context(), view.Sought, uuid.Nil)
	view.Orders.Rows = rowsOf(orders)
	return err
}

// searchUUID returns the page of what has the id, if that has one to itself.
func (s *server) searchUUID(v *visit, id uuid.UUID, view *searchView) (direct string, err error) {
	matches, err := s.Desks.Reports.Lookups.Identify(v.Context(), id)
	if err != nil {
		return "", err
	}
	for i := range matches {
		matches[i].ID = id
		if to, own := pageOf(matches[i]); own {
			return to, nil
		}
	}
	return "", s.listMatches(v, matches, view)
}

// cardEnding is the ways in which people write a card's last four digits.
var cardEnding = regexp.MustCompile(`^[•*xX.…\s-]+(\d{4})$`)

// searchText returns the page of the only thing that it finds, if that has one to itself.
func (s *server) searchText(v *visit, text string, view *searchView) (direct string, err error) {
	ctx, finder := v.Context(), s.Desks.Reports.Search
	if finder == nil {
		w, err := s.Desks.Tenants.WorkspaceBySlug(ctx, strings.ToLower(text))
		if errors.Is(err, workspace.ErrNotFound) {
			return "", nil
		}
		return workspacePath(w.ID), err
	}
	cards, err := finder.CardsLike(ctx, text, mostFound+1)
	if ending := cardEnding.FindStringSubmatch(text); err == nil && len(cards) == 0 && ending != nil {
		cards, err = finder.CardsLike(ctx, ending[1], mostFound+1)
	}
	if err != nil {
		return "", err
	}
	matches, err := finder.MatchesFor(ctx, text, mostFound+1)
	switch matches = slices.Compact(matches); {
	case err != nil || len(cards)+len(matches) == 0:
		return "", err
	case len(cards) == 1 && len(matches) == 0:
		direct, _ = pageOf(backoffice.Match{Kind: "card", Workspace: cards[0].Workspace, ID: cards[0].ID})
		return direct, nil
	case len(cards) == 0 && len(matches) == 1:
		if to, own := pageOf(matches[0]); own {
			return to, nil
		}
	}
	view.Sought, view.More = text, max(len(cards), len(matches)) > mostFound
	view.Cards = firstOf(list.Map(cards, func(c card.Card) *card.Card { return &c }), mostFound)
	return "", s.listMatches(v, matches, view)
}

func (s *server) listMatches(v *visit, matches []backoffice.Match, view *searchView) error {
	for _, m := range matches {
		to, own := pageOf(m)
		found := link{Text: web.Words(m.Kind), To: to}
		if m.Kind == "deposit" { // It is shown as its pair.
			pairs, err := s.Desks.Reports.Lookups.Identify(v.Context(), m.ID)
			if err != nil {
				return err
			}
			for _, pair := range pairs {
				found.To, _ = pageOf(pair)
			}
		}
		if own && m.ID != uuid.Nil {
			found.Text += " " + web.Short(m.ID)
		}
		if m.Workspace != 0 {
			owner, err := s.owner(v.Context(), m.Workspace)
			if err != nil {
				return err
			}
			if m.Kind != "workspace" {
				found.Text += " of"
			}
			found.Text += " " + owner.Name
		}
		view.Matches = append(view.Matches, found)
	}
	return nil
}

// pageOf returns where a match is shown, and whether that page is its own.
func pageOf(m backoffice.Match) (to string, own bool) {
	in, id := workspacePath(m.Workspace), m.ID
	switch m.Kind {
	case "workspace":
		return in, true
	case "deposit":
		return in + "/ledger?reason=usdt_deposit", false
	case "deposit_address":
		return in + "/invoices", false
	case "order", "ticket", "payout", "invoice", "dispute", "approval":
		return fmt.Sprintf("%s/%ss/%s", BasePath, m.Kind, id), true
	case "card", "purchase":
		return fmt.Sprintf("%s/%ss/%s", in, m.Kind, id), true
	case "card_transaction":
		return in + "/cards/" + m.Card.String(), false
	case "ledger_pair":
		return fmt.Sprintf("%s/ledger?before=%d", in, m.Row+1), false
	case "operator", "reconciliation":
		return BasePath + "/" + m.Kind + "s", false
	case "token", "subscription":
		return in + "/" + m.Kind + "s", false
	case "payout_wallet", "payout_quote":
		return in + "/payouts", false
	default: // An event, an endpoint or a delivery.
		return in + "/webhooks", false
	}
}
