package app

import (
	"context"
	"crypto/rand"
	"errors"
	"strings"

	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/audit"
	"github.com/cardstock/cardstock/core/backoffice"
	"github.com/cardstock/cardstock/core/card"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/workspace"
)

const (
	demoSlug           = "demo"
	demoTokenPerMinute = 6000

	eur money.Currency = "EUR"
)

// seedDemo adds the demo data once, and makes new tokens if those in state no longer work.
func seedDemo(ctx context.Context, store *postgres.Store, state *devState) (workspace.ID, error) {
	desks := setUpDesks(store)
	demo, err := store.WorkspaceBySlug(ctx, demoSlug)
	if errors.Is(err, workspace.ErrNotFound) {
		err = store.Atomically(ctx, func(ctx context.Context) error { return createDemo(ctx, desks) })
		if err == nil || errors.Is(err, workspace.ErrSlugTaken) { // Another replica may have got there first.
			demo, err = store.WorkspaceBySlug(ctx, demoSlug)
		}
	}
	if err != nil {
		return 0, err
	}

	partner, err := store.Partner(ctx, access.DigestOf(state.Token))
	if errors.Is(err, access.ErrTokenNotFound) || !partner.Token.DisabledAt.IsZero() || !partner.Token.ExpiresAt.IsZero() {
		var issued backoffice.Issued[access.Token]
		issued, err = desks.Tenants.CreateToken(ctx, audit.System, access.Token{
			Workspace: demo.ID, Name: "dev", Abilities: []access.Ability{access.Everything}, PerMinute: demoTokenPerMinute,
		})
		state.Token = issued.Secret
	}
	if err != nil {
		return 0, err
	}

	operator, err := store.Operator(ctx, access.DigestOf(state.AdminToken))
	if errors.Is(err, access.ErrOperatorNotFound) || !operator.DisabledAt.IsZero() || operator.Rank() != access.Admin || !operator.TokenExpiresAt.IsZero() {
		var issued backoffice.Issued[access.Operator]
		if issued, err = desks.Staff.CreateOperator(ctx, audit.System, access.Operator{Name: "dev"}); errors.Is(err, access.ErrOperatorNameTaken) {
			issued, err = desks.Staff.CreateOperator(ctx, audit.System, access.Operator{Name: "dev-" + strings.ToLower(rand.Text()[:6])})
		}
		state.AdminToken = issued.Secret
	}
	return demo.ID, err
}

func createDemo(ctx context.Context, desks *backoffice.Desks) error {
	demo, err := desks.Tenants.CreateWorkspace(ctx, audit.System, demoSlug, "Demo workspace", money.USD)
	if err != nil {
		return err
	}
	if _, err := desks.Cashier.Deposit(ctx, audit.System, demo.ID, funding.Deposit{Amount: money.USD.Minor(1000_00), Reference: "Demo funds"}); err != nil {
		return err
	}
	premium := subscription.Product{Code: "premium", Name: "Premium", Price: money.USD.Minor(20_00)}
	if _, err := desks.Catalog.CreateSubscriptionProduct(ctx, audit.System, premium); err != nil && !errors.Is(err, subscription.ErrProductCodeTaken) {
		return err
	}
	for _, product := range demoProducts() {
		if _, err := desks.Catalog.CreateProduct(ctx, audit.System, product); err != nil && !errors.Is(err, card.ErrProductCodeTaken) {
			return err
		}
	}
	return nil
}

func demoProducts() []card.Product {
	product := func(code, name, description string, currency money.Currency, bin string, address card.Address) card.Product {
		p := card.NewProduct(code, currency, bin, address.Country)
		p.DisplayName, p.Description, p.DefaultAddress = name, description, &address
		p.IssueFee, p.TopUpFixedFee, p.TopUpRate, p.DeclinePenalty = currency.Minor(2_00), currency.Minor(3_00), 300, currency.Minor(50)
		p.MinInitialTopUp, p.MinTopUp = currency.Minor(10_00), currency.Minor(5_00)
		return p
	}
	american := card.Address{Line1: "1 Market Street", City: "San Francisco", State: "CA", PostalCode: "94105", Country: "US"}
	irish := card.Address{Line1: "1 Main Street", City: "Dublin", Country: "IE"}
	premium := product("visa_usd_premium", "Visa USD Premium", "A virtual Visa card for subscribers.", money.USD, "424242", american)
	premium.RequiredSubscription = "premium"
	return []card.Product{
		product("visa_usd", "Visa USD", "A virtual Visa card in US dollars.", money.USD, "411111", american),
		product("visa_eur", "Visa EUR", "A virtual Visa card in euros.", eur, "400000", irish),
		premium,
	}
}
