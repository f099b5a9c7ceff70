package dashboard

import (
	"fmt"
	"slices"
	"time"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/purchase"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/openapi/partner"
)

const (
	topMerchants = 6
	// failuresMatterFor is how long a failed order is brought to the team's notice.
	failuresMatterFor = 3 * 24 * time.Hour
)

type homeView struct {
	scope

	Wallets    []*wallet.Wallet
	Cards      int64
	Funded     bool
	Challenges listing[partner.ThreeDSChallenge]
	Attention  []attention
	Spending   spendingView
	Purchases  listing[partner.Purchase]
}

// attention is something that the team should know of, or act on.
type attention struct {
	Text, Verb, To string
	Urgent         bool
}

type spendingView struct {
	purchase.Spending

	Month              ledger.Month
	Total              money.Amount
	Chart              web.Chart
	Bars               []merchantBar
	Rest               money.Amount // At all other merchants.
	Around, Currencies []link
}

type merchantBar struct {
	purchase.MerchantSpending
	Percent int64 // Of the largest.
}

func (s *server) home(v *visit) (_ page, err error) {
	view := homeView{scope: v.scope}
	if view.Wallets, err = s.wallets(v); err != nil {
		return page{}, err
	}
	view.Funded = slices.ContainsFunc(view.Wallets, func(w *wallet.Wallet) bool { return !w.Pool.IsZero() })
	err = all(
		func() (err error) { view.Spending, err = s.spending(v, view.Wallets); return err },
		func() (err error) { view.Attention, err = s.attention(v, view.Wallets); return err },
		func() (err error) { view.Challenges, err = s.pendingChallenges(v, ""); return err },
		func() (err error) { view.Purchases, err = latest[partner.Purchase](s, v, "/purchases", 5); return err },
		func() error {
			cards, err := latest[partner.Card](s, v, "/cards", 1)
			view.Cards = cards.Total
			return err
		},
	)
	return page{
		template: "home", Title: "Home", data: view,
		Primary: v.offer(view.Cards > 0, "cards.write", "Issue a card", "/cards/new"), Actions: v.offer(view.Cards > 0, "invoices.write", "Add funds", "/invoices/new"),
	}, err
}

func (s *server) spending(v *visit, wallets []*wallet.Wallet) (view spendingView, err error) {
	period, err := v.Period(v.member.Workspace)
	if err != nil {
		return view, err
	}
	currency := period.Currency
	view.Month = period.Month
	if view.Spending, err = s.Spending.Spending(v.Context(), v.workspace(), view.Month.Start(), currency, topMerchants); err != nil {
		return view, err
	}
	var days []time.Time
	view.Total = currency.Zero()
	for day := view.Month.Start(); day.Before(view.Month.Add(1).Start()); day = day.AddDate(0, 0, 1) {
		view.Total.Minor += view.ByDay[len(days)]
		days = append(days, day)
	}
	view.Chart = web.NewChart("By day", days, []web.Series{{Name: "Spent", Class: "main"}}, currency, func(d, _ int) int64 { return view.ByDay[d] })
	view.Rest = view.Total
	for _, m := range view.Merchants {
		view.Bars, view.Rest = append(view.Bars, merchantBar{m, max(1, 100*m.Amount.Minor/view.Merchants[0].Amount.Minor)}), view.Rest.Sub(m.Amount)
	}
	view.Around = period.Around(view.Month.Add(1).Start().Before(time.Now()))
	for _, w := range wallets {
		view.Currencies = append(view.Currencies, period.In(w.Currency))
	}
	return view, nil
}

func (s *server) attention(v *visit, wallets []*wallet.Wallet) (found []attention, err error) {
	for _, w := range wallets {
		switch {
		case w.Frozen():
			found = append(found, attention{"Your " + string(w.Currency) + " wallet is frozen, so its cards decline every purchase. Contact the platform.", "See the wallet", "/money", true})
		case w.Usable().IsNegative():
			found = append(found, attention{"Your wallet is short by " + web.Spell(w.Usable().Neg()) + ". Add funds to go on issuing and topping up.", "See the wallet", "/money", true})
		case w.Usable().Minor < w.AlertBelow:
			found = append(found, attention{"Your " + string(w.Currency) + " wallet is below the level that you asked to be warned at.", "See the wallet", "/money", false})
		}
	}
	if v.Can("webhooks.write") {
		if hook, err := get[partner.AuthorizationHook](s, v, "/authorization-hook"); err == nil && !hook.Enabled { // Most workspaces have none.
			found = append(found, attention{"Your authorization hook is disabled, so it is not asked about purchases. Set it again through the API.", "See why", "/audit", true})
		}
	}
	recent := time.Now().Add(-failuresMatterFor)
	for _, c := range []struct {
		list, status, one, many, to string
		since                       time.Time
	}{
		{"/orders", "awaiting_platform", "change to a card is stuck, and the platform is looking into it", "changes to cards are stuck, and the platform is looking into them", "/activity?status=awaiting_platform", time.Time{}},
		{"/orders", "failed", "change to a card has failed in the last three days", "changes to cards have failed in the last three days", "/activity?status=failed", recent},
		{"/purchases", "declined", "purchase was declined in the last three days", "purchases were declined in the last three days", "/purchases?status=declined", recent},
		{"/invoices", "pending", "invoice is waiting to be paid", "invoices are waiting to be paid", "/money", time.Time{}},
		{"/payouts", "pending", "payout is waiting for the platform to approve it", "payouts are waiting for the platform to approve them", "/payouts", time.Time{}},
	} {
		const most = 10
		l, err := latest[struct {
			CreatedAt time.Time `json:"created_at"`
		}](s, v, c.list, most+1, "status", c.status)
		if err != nil {
			return nil, err
		}
		count := 0
		for _, item := range l.Items {
			if item.CreatedAt.After(c.since) {
				count++
			}
		}
		text := fmt.Sprintf("%d %s.", count, c.many)
		switch {
		case count == 0:
			continue
		case count == 1:
			text = "One " + c.one + "."
		case count > most:
			text = fmt.Sprintf("More than %d %s.", most, c.many)
		}
		found = append(found, attention{text, "Look", c.to, false})
	}
	return found, nil
}
