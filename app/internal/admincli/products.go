package admincli

import (
	"context"

	"github.com/cardstock/cardstock/openapi/admin"
)

var productColumns = []string{
	"id", "code", "currency", "enabled", "fees.card_issue_fixed", "fees.topup_fixed", "fees.topup_percent", "fees.decline_penalty",
	"min_initial_topup_amount", "min_topup_amount", "required_subscription_product_code",
}

type productCommands struct {
	Create createProduct `cmd:"" help:"Create a card product."`
	List   listProducts  `cmd:"" help:"List card products."`
	Show   showProduct   `cmd:"" help:"Show a card product."`
	Update updateProduct `cmd:"" help:"Change a product's terms, for orders accepted from now on."`
}

type productTerms struct {
	Description          *string `help:"What the product is for."`
	IssueFee             *string `placeholder:"AMOUNT" help:"Taken out of the first top-up."`
	TopupFee             *string `placeholder:"AMOUNT" help:"Added to each later top-up."`
	TopupPercent         *string `placeholder:"FRACTION" help:"Added to each later top-up: 0.03 is 3%."`
	DeclinePenalty       *string `placeholder:"AMOUNT" help:"Charged when an authorization is declined."`
	MinInitialTopup      *string `placeholder:"AMOUNT" help:"The least first top-up."`
	MinTopup             *string `placeholder:"AMOUNT" help:"The least later top-up."`
	RequiredSubscription *string `placeholder:"CODE" help:"The subscription that a workspace needs; empty for none."`
	CustomHolderName     *bool   `negatable:"" help:"Whether a card may be given a cardholder name."`
	CustomAddress        *bool   `negatable:"" help:"Whether a card may be given a billing address."`
	Enabled              *bool   `negatable:"disabled" help:"Whether new cards may be issued."`
}

func (t productTerms) fees() *admin.CardProductFeesInput {
	return &admin.CardProductFeesInput{
		CardIssueFixed: t.IssueFee, TopupFixed: t.TopupFee, TopupPercent: t.TopupPercent, DeclinePenalty: t.DeclinePenalty,
	}
}

type createProduct struct {
	productTerms

	Code          string `arg:"" help:"A unique short name."`
	DisplayName   string `arg:"" help:"A name for people."`
	Currency      string `required:"" help:"Such as USD."`
	BIN           string `required:"" help:"The first 6 to 8 digits of its card numbers."`
	IssuerCountry string `required:"" help:"Such as US."`
}

func (c createProduct) Run(ctx context.Context, api *API) error {
	return api.show(productColumns...)(api.client().CreateCardProduct(ctx, nil, admin.CreateCardProductRequest{
		Code: c.Code, Currency: c.Currency, BIN: c.BIN, IssuerCountry: c.IssuerCountry,
		DisplayName: c.DisplayName, Description: c.Description, Fees: c.fees(), Enabled: c.Enabled,
		MinInitialTopupAmount: c.MinInitialTopup, MinTopupAmount: c.MinTopup, RequiredSubscriptionProductCode: c.RequiredSubscription,
		SupportsCustomHolderName: c.CustomHolderName, SupportsCustomBillingAddress: c.CustomAddress,
	}))
}

type updateProduct struct {
	productTerms

	ID          int64   `arg:"" help:"The product's id."`
	DisplayName *string `help:"A name for people."`
}

func (c updateProduct) Run(ctx context.Context, api *API) error {
	return api.show(productColumns...)(api.client().UpdateCardProduct(ctx, c.ID, nil, admin.UpdateCardProductRequest{
		DisplayName: c.DisplayName, Description: c.Description, Fees: c.fees(), Enabled: c.Enabled,
		MinInitialTopupAmount: c.MinInitialTopup, MinTopupAmount: c.MinTopup, RequiredSubscriptionProductCode: c.RequiredSubscription,
		SupportsCustomHolderName: c.CustomHolderName, SupportsCustomBillingAddress: c.CustomAddress,
	}))
}

type listProducts struct{}

func (listProducts) Run(ctx context.Context, api *API) error {
	return api.show(productColumns...)(api.client().ListCardProducts(ctx))
}

type showProduct struct {
	ID int64 `arg:"" help:"The product's id."`
}

func (c showProduct) Run(ctx context.Context, api *API) error {
	columns := append([]string{"display_name", "description", "bin", "issuer_country"}, productColumns...)
	return api.show(columns...)(api.client().GetCardProduct(ctx, c.ID))
}
