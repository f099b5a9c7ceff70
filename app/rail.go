package app

import (
	"cmp"
	"errors"
	"log/slog"
	"strings"

	"go.uber.org/fx"

	"github.com/cardstock/cardstock/adapters/chain"
	"github.com/cardstock/cardstock/adapters/httpapi"
	"github.com/cardstock/cardstock/adapters/postgres"
	"github.com/cardstock/cardstock/adapters/railhttp"
	"github.com/cardstock/cardstock/adapters/railmanual"
	"github.com/cardstock/cardstock/core/cashout"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/funding"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/rail"
	"github.com/cardstock/cardstock/core/seal"
	"github.com/cardstock/cardstock/core/webhook"
)

const (
	manualRail = "manual"
	simulated  = "simulator"
)

type railSettings struct {
	Rail             string            `default:"${rail}" enum:"manual,http,simulator" help:"How USDT moves: manual for operators by hand, http for a processor that speaks rail.yaml, or simulator."`
	RailURL          string            `placeholder:"URL" help:"The payment processor. The simulator's ends in /rail."`
	RailSecret       string            `placeholder:"SECRET" help:"Signs calls to the processor, and its callbacks. At least 32 characters."`
	DepositAddresses map[string]string `mapsep:"," placeholder:"NETWORK=ADDRESS" help:"For the manual rail: the platform's own USDT address on each network."`
	USDTNetworks     []string          `name:"usdt-networks" default:"tron,ethereum" help:"Where USDT is taken and paid out. The first is the default for invoices."`
	PublicURL        string            `placeholder:"URL" help:"How payers reach --addr, for invoices' payment pages. By default, that address itself."`

	DepositFee             string `default:"0.01" help:"The fraction of each invoice payment that the platform keeps."`
	PayoutFee              string `default:"1.00" help:"Added to each payout, in USD."`
	PayoutMinimum          string `default:"10.00" help:"The least payout, in USD."`
	PayoutAutoApproveBelow string `default:"0" help:"Payouts under this many USD need no operator."`
}

func (r railSettings) checkOwn(c *complaints) {
	_, err := money.ParseRate(r.DepositFee)
	c.add("deposit-fee", err)
	r.terms(c)
	c.unless(len(r.USDTNetworks) > 0, "usdt-networks", "must name a network")
	for _, network := range r.USDTNetworks {
		c.add("usdt-networks", reasonOf(chain.CheckNetwork(network)))
	}
	for network, address := range r.DepositAddresses {
		c.add("deposit-addresses", reasonOf(chain.CheckAddress(network, address)))
	}
	if r.PublicURL != "" {
		c.httpURL("public-url", r.PublicURL)
	}
}

func reasonOf(err error) error {
	if refused, ok := errors.AsType[*fault.Error](err); ok {
		return errors.New("has an entry whose " + strings.TrimSuffix(refused.Message, "."))
	}
	return err
}

func (r railSettings) terms(c *complaints) cashout.Terms {
	dollars := func(flag, text string) money.Amount {
		amount, err := money.Parse(text, money.USD)
		c.add(flag, err)
		return amount
	}
	return cashout.Terms{
		Fee: dollars("payout-fee", r.PayoutFee), Minimum: dollars("payout-minimum", r.PayoutMinimum),
		AutoApproveBelow: dollars("payout-auto-approve-below", r.PayoutAutoApproveBelow), Networks: r.USDTNetworks,
	}
}

// newRail returns a nil sandbox unless that is on, and the rail is the simulator.
func newRail(lc fx.Lifecycle, s *settings) (rail.Rail, rail.Sandbox, error) {
	if s.Money.Rail == manualRail {
		return railmanual.Rail(s.Money.DepositAddresses), nil, nil
	}
	processor, err := railhttp.New(railhttp.Config{URL: s.Money.RailURL, Secret: s.Money.RailSecret, Timeout: s.SupplierTimeout})
	if err != nil {
		return nil, nil, err
	}
	lc.Append(fx.StopHook(processor.Close))
	if s.sandbox {
		return processor, processor, nil
	}
	return processor, nil, nil
}

func newInvoicing(s *settings, sockets listeners, store *postgres.Store, via rail.Rail, guard webhook.Guard, keys *seal.Keyring) (*funding.Invoicing, error) {
	var own string
	if sockets.partner != nil {
		own = localURL(sockets.partner.Addr())
	}
	fee, err := money.ParseRate(s.Money.DepositFee)
	return &funding.Invoicing{
		Books: store, Overdue: store, Rail: via, Guard: guard, Keys: keys, Networks: s.Money.USDTNetworks, FeeRate: fee,
		PageURL: strings.TrimSuffix(cmp.Or(s.Money.PublicURL, own), "/") + httpapi.PayPath,
	}, err
}

func newCashout(s *settings, store *postgres.Store, via rail.Rail, log *slog.Logger) (*cashout.Service, error) {
	var bad complaints
	terms := s.Money.terms(&bad)
	return &cashout.Service{Books: store, Wallets: store, Rail: via, Terms: terms, Retry: s.retryPolicy(), Log: log}, bad.err()
}
