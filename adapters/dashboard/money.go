package dashboard

import (
	"slices"

	"github.com/cardstock/cardstock/adapters/internal/web"
	"github.com/cardstock/cardstock/core/ledger"
	"github.com/cardstock/cardstock/core/list"
	"github.com/cardstock/cardstock/core/wallet"
	"github.com/cardstock/cardstock/core/workspace"
	"github.com/cardstock/cardstock/openapi/partner"
)

// mostLines is how many of a statement's lines its page shows. The export has them all.
const mostLines = 500

// wallets returns that of the base currency first.
func (s *server) wallets(v *visit) ([]*wallet.Wallet, error) {
	wallets, err := s.Wallets.Wallets(v.Context(), v.workspace())
	if i := slices.IndexFunc(wallets, func(w wallet.Wallet) bool { return w.Currency == v.member.Workspace.BaseCurrency }); i > 0 {
		wallets = slices.Concat(wallets[i:i+1], wallets[:i], wallets[i+1:])
	}
	return list.Map(wallets, func(w wallet.Wallet) *wallet.Wallet { return &w }), err
}

func (s *server) wallet(v *visit) (page, error) {
	wallets, err := s.wallets(v)
	if err != nil {
		return page{}, err
	}
	invoices, err := paged[partner.Invoice](s, v, "/invoices")
	return page{
		template: "wallet", Title: "Wallet", Primary: v.offer(true, "invoices.write", "Add funds", "/invoices/new"),
		Actions: v.offer(true, "", "Export the ledger", "/money/export"),
		data: struct {
			Wallets  []*wallet.Wallet
			Invoices listing[partner.Invoice]
		}{wallets, invoices},
	}, err
}

func (s *server) exportLedger(v *visit) (page, error) { return s.download(v, "/transactions/export") }

func (s *server) invoice(v *visit) (page, error) {
	path := "/invoices/" + v.id().String()
	i, err := get[partner.Invoice](s, v, path)
	pending := i.Status == "pending"
	return page{
		template: "invoice", Title: "Invoice for " + cash(i.Amount, i.Currency), Status: string(i.Status), Trail: v.under("Wallet", "/money"), data: i,
		Actions: slices.Concat(v.offer(pending, sandboxAbility, "Pay with test money", path+"/pay"), v.offer(pending, "invoices.write", "Cancel", path+"/cancel")),
	}, err
}

func (s *server) payouts(v *visit) (page, error) {
	addresses, err := latest[partner.PayoutWallet](s, v, "/payout-wallets", mostChoices)
	if err != nil {
		return page{}, err
	}
	l, err := paged[partner.Payout](s, v, "/payouts")
	return page{
		template: "payouts", Title: "Payouts", Primary: v.offer(addresses.Total > 0, "payouts.write", "Ask for a payout", "/payouts/new"),
		data: struct {
			Payouts   listing[partner.Payout]
			Addresses []partner.PayoutWallet
		}{l, addresses.Items},
	}, err
}

type statementView struct {
	web.Statement
	Of    workspace.Workspace
	Lines []ledger.Line
	More  bool
}

func (s *server) statement(v *visit) (_ page, err error) {
	view := statementView{Of: v.member.Workspace}
	if view.Statement, err = web.ReadStatement(&v.Visit, s.Statements, s.Wallets, view.Of); err != nil {
		return page{}, err
	}
	for line, err := range s.Statements.Lines(v.Context(), view.Statement.Statement) {
		if err != nil {
			return page{}, err
		}
		if view.More = len(view.Lines) == mostLines; view.More {
			break
		}
		view.Lines = append(view.Lines, line)
	}
	export := "/statements/export?" + queryOf("month", view.Month.String(), "currency", string(view.Opening.Currency)).Encode()
	return page{template: "statement", Prints: true, Title: "Statement for " + web.MonthName(view.Month), Actions: v.offer(true, "", "Export CSV", export), data: view}, nil
}

func (s *server) exportStatement(v *visit) (page, error) {
	month, err := ledger.ParseMonth(v.Param("month"))
	if err != nil {
		return page{}, err
	}
	return s.download(v, "/statements/"+month.String()+"/export", "currency", v.Param("currency"))
}

func moneyActions() []action {
	return []action{{
		path: "/invoices/new", needs: "invoices.write", route: "POST /invoices", logged: "invoice.create", about: aboutNewInvoice,
		Title: "Add funds", done: "Here is your invoice. Your wallet is credited when it is paid.",
		Effect: "This makes an invoice that is paid in USDT. Your wallet gets what arrives, in US dollars, less the platform's deposit fee.",
		outcome: func(_ *server, _ *visit, _ *attempt, answer []byte) (receipt, error) {
			made, err := opened[partner.Invoice](answer, nil)
			return receipt{Next: "/invoices/" + made.Data.UUID.String()}, err
		},
	}, {
		path: "/invoices/{uuid}/cancel", needs: "invoices.write", route: "POST /invoices/{uuid}/cancel", logged: "invoice.cancel", about: aboutInvoice,
		Title: "Cancel the invoice", Effect: "Its payment page will tell people not to pay.", done: "The invoice is canceled.",
	}, {
		path: "/payouts/new", needs: "payouts.write", route: "POST /payouts", logged: "payout.create", about: aboutNewPayout, price: priceOfPayout,
		Title: "Ask for a payout", FreshCode: true, done: "The payout is asked for.",
		Effect: "The amount and its fee are held in your wallet until the platform has approved and sent it.",
	}, {
		path: "/payouts/{uuid}/cancel", needs: "payouts.write", route: "POST /payouts/{uuid}/cancel", logged: "payout.cancel",
		Title: "Cancel the payout", Effect: "What is held for it can be used again.", done: "The payout is canceled.",
		about: func(s *server, v *visit) (subject, error) {
			p, err := get[partner.Payout](s, v, "/payouts/"+v.id().String())
			return subject{Name: "Payouts", Page: "/payouts", Facts: []fact{{"Amount", cash(p.Amount, p.Currency)}, {"To", p.Address}}}, err
		},
	}}
}

func aboutNewInvoice(s *server, _ *visit) (subject, error) {
	return subject{Name: "Wallet", Page: "/money", fixed: web.Form{fixed("currency", "USD")}, fields: web.Form{
		required(amount("amount", "Amount in USD", "")), holding(oneOf("network", "Network", optionsOf(s.Networks...)...), s.Networks[0]),
		text("description", "Note", "Whoever pays does not see it."),
	}}, nil
}

func aboutInvoice(s *server, v *visit) (subject, error) {
	i, err := get[partner.Invoice](s, v, "/invoices/"+v.id().String())
	return subject{
		section: link{Text: "Wallet", To: "/money"}, Name: "Invoice", Page: "/invoices/" + i.UUID.String(),
		Facts: []fact{{"Invoice for", cash(i.Amount, i.Currency)}, {"Received so far", cash(i.AmountReceived, i.Asset)}},
	}, err
}

func aboutNewPayout(s *server, v *visit) (subject, error) {
	about := subject{Name: "Payouts", Page: "/payouts", fixed: web.Form{fixed("currency", "USD")}}
	addresses, err := latest[partner.PayoutWallet](s, v, "/payout-wallets", mostChoices)
	if addresses.Total == 0 {
		about.Obstacle = "A payout goes only to an address that the platform has saved for you, and there is none yet. Ask the platform to save one."
	}
	about.fields = web.Form{
		oneOf("payout_wallet_uuid", "Send to", list.Map(addresses.Items, func(w partner.PayoutWallet) web.Option {
			return web.Option{Value: w.UUID.String(), Text: w.Label, Hint: w.Asset + " on " + words(w.Network) + ": " + w.Address}
		})...),
		required(amount("amount", "Amount in USD", "")), text("reference", "Reference", "Your own note."),
	}
	return about, err
}
