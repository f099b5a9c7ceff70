package web

import (
	"cmp"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/wire"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/workspace"
)

// Period is the month and the currency that a page of a workspace is about.
type Period struct {
	Month    ledger.Month
	Currency money.Currency

	visit *Visit
	of    workspace.Workspace
}

// Period reads the parameters month and currency. By default it is this month, in the workspace's base currency.
func (v *Visit) Period(of workspace.Workspace) (p Period, err error) {
	p = Period{visit: v, of: of}
	if p.Month, err = ledger.ParseMonth(cmp.Or(v.Param("month"), ledger.MonthOf(time.Now()).String())); err != nil {
		return p, err
	}
	p.Currency, err = wire.CurrencyOf("currency", cmp.Or(v.Param("currency"), string(of.BaseCurrency)))
	return p, err
}

// Around links to the month before, if the workspace existed then, and to the month after, if this one has ended.
func (p Period) Around(ended bool) (links []Link) {
	if earlier := p.Month.Add(-1); p.Month.Start().After(p.of.CreatedAt) {
		links = append(links, Link{Text: "← " + MonthName(earlier), To: p.visit.With("month", earlier.String())})
	}
	if later := p.Month.Add(1); ended {
		links = append(links, Link{Text: MonthName(later) + " →", To: p.visit.With("month", later.String())})
	}
	return links
}

// In links to the same month in a currency.
func (p Period) In(currency money.Currency) Link {
	return Link{Text: string(currency), To: p.visit.With("currency", string(currency)), Current: currency == p.Currency}
}
