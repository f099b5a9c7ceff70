package contracttests

import (
	"slices"
	"strconv"
)

// correctedResults lists, by fixture, the answers that a later release changes on purpose.
// A row that covers no difference fails the test, so the table cannot go stale.
var correctedResults = map[string][]correctedResult{
	firstRelease: slices.Concat(
		[]correctedResult{
			{"closed-with-pending", ".*/cards.*", ".*pending_amount", `"0.00"`, `"60.00"`, pendingCounts},
			{"closed-with-pending", ".*/cards.*", ".*available", `"0.00"`, `"-60.00"`, pendingCounts},

			{"overdrawn-topup-awaiting", ".*/tickets.*status=open.*", `data\[.*\]`, "(present)", "(absent)", getsATicket},
			{"overdrawn-topup-awaiting", ".*/tickets.*status=open.*", "meta.last_page", "1", "2", getsATicket},

			{"payment-reversed", ".*/invoices.*", ".*status", `"paid"`, `"pending"|"expired"`, invoiceGoesBack},
			{"payment-reversed", ".*/invoices.*", ".*amount_received", `"100.00"`, `"0.00"`, invoiceGoesBack},
			{"payment-reversed", ".*/invoices.*", `.*payments\[0\]`, "(present)", "(absent)", invoiceGoesBack},
			{"payment-reversed", ".*/invoices.*status=paid.*", `data\[.*\]`, "(present)", "(absent)", invoiceGoesBack},
			{"payment-reversed", ".*/invoices.*status=paid.*", "meta.total", "1", "0", invoiceGoesBack},

			{"spend-reversed", ".*/cards/.*/transactions.*", ".*status", `"settled"`, `"reversed"`, purchaseIsReversed},
			{"spend-reversed", ".*/cards/.*/transactions.status=settled.*", "meta.(total|last_page)", "2", "1", purchaseIsReversed},
		},
		oneMore("closed-with-pending", "tickets", 0, getsATicket), oneMore("overdrawn-card", "tickets", 0, getsATicket),
		oneMore("overdrawn-topup-awaiting", "tickets", 1, getsATicket),
		oneMore("large-refund", "tickets", 0, getsATicket), oneMore("large-refund-closed", "tickets", 0, getsATicket),
		oneMore("payment-reversed", "events", 3, invoiceGoesBack),
	),
}

const (
	pendingCounts      = "A closed card's pending purchases are reserved."
	getsATicket        = "A card that is overdrawn, or has unmatched refunds, gets a ticket."
	invoiceGoesBack    = "An invoice loses a payment that was reversed, and an event says so."
	purchaseIsReversed = "A purchase whose settlement an operator reversed is reversed."
)

// oneMore covers one new item in a list.
func oneMore(workspace, list string, had int, why string) []correctedResult {
	request := ".*/" + list + `\?.*`
	return []correctedResult{
		{workspace, request, `data\[.*\]`, "(absent)", "(present)", why},
		{workspace, request, "meta.total", strconv.Itoa(had), strconv.Itoa(had + 1), why},
	}
}
