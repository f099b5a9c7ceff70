package postgres

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/uptrace/bun"

	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/subscription"
	"github.com/cardstock/cardstock/core/workspace"
)

type subscriptionRow struct {
	bun.BaseModel `bun:"table:subscriptions,alias:s"`

	WorkspaceID              workspace.ID `bun:",pk"`
	UUID                     uuid.UUID    `bun:",pk"`
	ProductCode              string
	Status                   subscription.Status
	Currency                 money.Currency
	Price                    int64
	StartedAt                time.Time
	NextPeriod               int
	NextChargeAt, CanceledAt time.Time `bun:",nullzero"`
}

func newSubscriptionRow(s subscription.Subscription) subscriptionRow {
	return subscriptionRow{
		WorkspaceID: s.Workspace, UUID: s.ID, ProductCode: s.Product, Status: s.Status, Currency: s.Price.Currency, Price: s.Price.Minor,
		StartedAt: s.StartedAt, NextPeriod: s.NextPeriod, NextChargeAt: s.NextChargeAt, CanceledAt: s.CanceledAt,
	}
}

func (r subscriptionRow) domain() subscription.Subscription {
	return subscription.Subscription{
		ID: r.UUID, Workspace: r.WorkspaceID, Product: r.ProductCode, Status: r.Status, Price: r.Currency.Minor(r.Price),
		StartedAt: r.StartedAt, NextPeriod: r.NextPeriod, NextChargeAt: r.NextChargeAt, CanceledAt: r.CanceledAt,
	}
}

// Subscriptions implements subscription.Reader.
func (s *Store) Subscriptions(ctx context.Context, ws workspace.ID, page list.Request) (list.Page[subscription.Subscription], error) {
	return paged[subscriptionRow](ctx, from[subscriptionRow](s.db(ctx)).Where("workspace_id = ?", ws).Order("uuid DESC"), page)
}

// RunningSubscriptions implements subscription.Reader.
func (s *Store) RunningSubscriptions(ctx context.Context, ws workspace.ID) ([]subscription.Subscription, error) {
	return all[subscriptionRow](ctx, from[subscriptionRow](s.db(ctx)).Where("workspace_id = ? AND status <> ?", ws, subscription.Canceled))
}

// WorkspacesToCharge implements billing.Schedule.
func (s *Store) WorkspacesToCharge(ctx context.Context) (ids []workspace.ID, err error) {
	err = from[subscriptionRow](s.pool).Distinct().Column("workspace_id").Where(`next_charge_at <= now() OR status = ? AND price <= (
		SELECT available - reserved FROM wallets w WHERE (w.workspace_id, w.currency) = (s.workspace_id, s.currency))`, subscription.PastDue).Scan(ctx, &ids)
	return ids, scrub(err)
}

type subscriptionProductRow struct {
	bun.BaseModel `bun:"table:subscription_products,alias:p"`

	Code     string `bun:",pk"`
	Name     string
	Currency money.Currency
	Price    int64
}

func newSubscriptionProductRow(p subscription.Product) subscriptionProductRow {
	return subscriptionProductRow{Code: p.Code, Name: p.Name, Currency: p.Price.Currency, Price: p.Price.Minor}
}

func (r subscriptionProductRow) domain() subscription.Product {
	return subscription.Product{Code: r.Code, Name: r.Name, Price: r.Currency.Minor(r.Price)}
}

// AddSubscriptionProduct implements backoffice.SubscriptionProducts.
func (s *Store) AddSubscriptionProduct(ctx context.Context, p subscription.Product) error {
	_, err := insert(ctx, s, newSubscriptionProductRow(p))
	return err
}

// EditSubscriptionProduct implements backoffice.SubscriptionProducts.
func (s *Store) EditSubscriptionProduct(ctx context.Context, code string, change func(*subscription.Product) error) (subscription.Product, error) {
	return edit(ctx, s, subscriptionProductRow{Code: code}, subscription.ErrProductNotFound, change, newSubscriptionProductRow)
}

// SubscriptionProduct implements backoffice.SubscriptionProducts.
func (s *Store) SubscriptionProduct(ctx context.Context, code string) (subscription.Product, error) {
	return one[subscriptionProductRow](ctx, from[subscriptionProductRow](s.db(ctx)).Where("code = ?", code), subscription.ErrProductNotFound)
}

// SubscriptionProducts implements backoffice.SubscriptionProducts.
func (s *Store) SubscriptionProducts(ctx context.Context) ([]subscription.Product, error) {
	return all[subscriptionProductRow](ctx, from[subscriptionProductRow](s.db(ctx)).Order("code"))
}
