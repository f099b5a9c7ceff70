package model

// CardView is a card as the API shows it.
type CardView struct {
	Stamp
	Status    string `json:"status"`
	Currency  string `json:"currency"`
	Balance   Cents  `json:"balance"`
	Pending   Cents  `json:"pending_amount"`
	Available Cents  `json:"available"`
}

// SupplierCard is a card as the supplier shows it.
type SupplierCard struct {
	UUID    string `json:"reference"`
	Status  string `json:"status"`
	Balance Cents  `json:"balance"`
}

// Card is a virtual card.
type Card struct {
	Stamp
	Currency     string
	Status       string // What its orders have made it.
	RiskFrozen   bool
	Purchases    []*Purchase
	Transactions []*Transaction

	books     *Books
	declines  int
	corrected Cents // By operators, which the supplier is not told of.
}

// Gone reports whether the card can never hold money again.
func (c *Card) Gone() bool { return c.Status == "closed" || c.Status == "failed" }

// account is the wallet once the card is gone.
func (c *Card) account() Account {
	if c.Gone() {
		return available
	}
	return c.ownAccount()
}

func (c *Card) ownAccount() Account { return Account{"card.held", c.UUID} }

func (c *Card) memo() Memo {
	return Memo{Currency: c.Currency, ReferenceType: "Card", Reference: c.UUID}
}

// Balance is what the ledger holds for the card.
func (c *Card) Balance() Cents { return c.books.balances[currencyAccount{c.Currency, c.ownAccount()}] }

// View returns what the API must show.
func (c *Card) View() CardView {
	view := CardView{Stamp: c.Stamp, Status: c.Status, Currency: c.Currency, Balance: c.Balance()}
	if c.RiskFrozen && c.Status == "active" {
		view.Status = "frozen"
	}
	if !c.Gone() {
		for _, p := range c.Purchases {
			view.Pending += p.Pending()
		}
	}
	view.Available = view.Balance - view.Pending
	return view
}

// AtSupplier returns what the supplier must show, if it must have the card at all.
func (c *Card) AtSupplier() (view SupplierCard, issued bool) {
	view = SupplierCard{UUID: c.UUID, Status: c.Status}
	if !c.Gone() {
		view.Balance = c.Balance() - c.corrected
	}
	return view, c.Status != "issuing" && c.Status != "failed"
}

// LiftFreeze ends a risk freeze.
func (c *Card) LiftFreeze() {
	c.RiskFrozen, c.declines = false, 0
	if c.Status == "active" {
		c.books.emit("card.unfrozen", c.UUID)
	}
}

func (c *Card) close(memo Memo) {
	if balance := c.Balance(); balance < 0 {
		c.books.force("card_post_close_clawback", available, c.ownAccount(), -balance, memo)
	} else {
		c.books.post("card_close_refund", c.ownAccount(), available, balance, memo)
	}
	if c.corrected != 0 {
		c.books.Tickets = append(c.books.Tickets, "card_mismatch")
	}
}
