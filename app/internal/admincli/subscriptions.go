package admincli

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/openapi"
	"github.com/cardstock/cardstock/openapi/admin"
)

var (
	subscriptionColumns        = []string{"uuid", "product_code", "status", "amount", "currency", "paid_until", "next_charge_at"}
	subscriptionProductColumns = []string{"code", "name", "amount", "currency"}
)

type subscriptionCommands struct {
	Start  subscribe          `cmd:"" help:"Start a subscription, and charge its first month."`
	List   listSubscriptions  `cmd:"" help:"List a workspace's subscriptions."`
	Cancel cancelSubscription `cmd:"" help:"End a subscription at once, with no refund."`
}

type subscribe struct {
	inWorkspace

	Product   string    `arg:"" help:"The subscription product's code."`
	StartedAt time.Time `placeholder:"TIME" help:"An earlier start, such as 2026-01-31T00:00:00Z. Every month since is charged."`
}

func (c subscribe) Run(ctx context.Context, api *API) error {
	body := admin.SubscribeRequest{ProductCode: c.Product, StartedAt: openapi.TimeOrNull(c.StartedAt)}
	return api.show(subscriptionColumns...)(api.client().Subscribe(ctx, c.Workspace, nil, body))
}

type listSubscriptions struct {
	inWorkspace
	paging
}

func (c listSubscriptions) Run(ctx context.Context, api *API) error {
	params := &admin.ListSubscriptionsParams{Page: c.Page, PerPage: c.PerPage}
	return api.show(subscriptionColumns...)(api.client().ListSubscriptions(ctx, c.Workspace, params))
}

type cancelSubscription struct {
	inWorkspace

	Subscription uuid.UUID `arg:"" help:"The subscription's UUID."`
}

func (c cancelSubscription) Run(ctx context.Context, api *API) error {
	return api.show(subscriptionColumns...)(api.client().CancelSubscription(ctx, c.Workspace, c.Subscription, nil, admin.EmptyRequest{}))
}

type subscriptionProductCommands struct {
	Create createSubscriptionProduct `cmd:"" help:"Create a subscription product."`
	List   listSubscriptionProducts  `cmd:"" help:"List subscription products."`
	Update updateSubscriptionProduct `cmd:"" help:"Change a product, for subscriptions started from now on."`
}

type createSubscriptionProduct struct {
	Code     string `arg:"" help:"A unique short name."`
	Name     string `arg:"" help:"A name for people."`
	Amount   string `arg:"" help:"The monthly price."`
	Currency string `arg:"" help:"Such as USD."`
}

func (c createSubscriptionProduct) Run(ctx context.Context, api *API) error {
	body := admin.CreateSubscriptionProductRequest{Code: c.Code, Name: c.Name, Amount: c.Amount, Currency: c.Currency}
	return api.show(subscriptionProductColumns...)(api.client().CreateSubscriptionProduct(ctx, nil, body))
}

type listSubscriptionProducts struct{}

func (listSubscriptionProducts) Run(ctx context.Context, api *API) error {
	return api.show(subscriptionProductColumns...)(api.client().ListSubscriptionProducts(ctx))
}

type updateSubscriptionProduct struct {
	Code   string  `arg:"" help:"The product's code."`
	Name   *string `help:"A name for people."`
	Amount *string `help:"The monthly price."`
}

func (c updateSubscriptionProduct) Run(ctx context.Context, api *API) error {
	body := admin.UpdateSubscriptionProductRequest{Name: c.Name, Amount: c.Amount}
	return api.show(subscriptionProductColumns...)(api.client().UpdateSubscriptionProduct(ctx, c.Code, nil, body))
}
