package admincli

import (
	"context"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/openapi/admin"
)

var (
	orderColumns = []string{"uuid", "workspace_id", "type", "status", "failure_reason", "held_amount", "currency", "created_at"}
	orderFields  = append([]string{"related_card_uuid", "attempts", "last_fault", "ticket_uuid"}, append(orderColumns, "amount", "failure_detail")...)
)

type orderCommands struct {
	List        listOrders  `cmd:"" help:"List the orders of every workspace."`
	Show        showOrder   `cmd:"" help:"Show an order."`
	Retry       retryOrder  `cmd:"" help:"Send an order that is awaiting the platform again."`
	RefundClose refundClose `cmd:"" help:"Fail an order that is awaiting the platform, and release its funds."`
}

type listOrders struct {
	paging
	workspaceFilter

	Status *admin.OrderStatus `help:"Only orders in this status, such as awaiting_platform."`
	Type   *admin.OrderType   `help:"Only orders of this type."`
}

func (c listOrders) Run(ctx context.Context, api *API) error {
	params := &admin.ListOrdersParams{WorkspaceID: c.Workspace, Status: c.Status, Type: c.Type, Page: c.Page, PerPage: c.PerPage}
	return api.show(orderColumns...)(api.client().ListOrders(ctx, params))
}

type onOrder struct {
	Order uuid.UUID `arg:"" help:"The order's UUID."`
}

type showOrder struct{ onOrder }

func (c showOrder) Run(ctx context.Context, api *API) error {
	return api.show(orderFields...)(api.client().GetOrder(ctx, c.Order))
}

type retryOrder struct{ onOrder }

func (c retryOrder) Run(ctx context.Context, api *API) error {
	return api.show(orderColumns...)(api.client().RetryOrder(ctx, c.Order, nil, admin.EmptyRequest{}))
}

type refundClose struct{ onOrder }

func (c refundClose) Run(ctx context.Context, api *API) error {
	return api.show(orderColumns...)(api.client().RefundCloseOrder(ctx, c.Order, nil, admin.EmptyRequest{}))
}
