package chaos

import (
	"fmt"
	"strings"
)

// What is counted, beside operations and faults.
const (
	writesRefused    = "refused, as the model said"
	writesRetried    = "retried with their keys"
	retriesReplayed  = "of those, found already committed"
	writesDoubled    = "sent to both replicas at once"
	declines         = "declined purchases"
	fatesChanged     = "orders and payouts that a crash made end otherwise"
	ledgerRows       = "ledger rows"
	ordersPlaced     = "orders"
	ordersWithTicket = "of those, left with a ticket on purpose"
	ticketsMatched   = "tickets"
	cardsMatched     = "cards at the supplier"
	listQueries      = "filtered queries"
	eventsDelivered  = "events, all delivered"
	eventsRepeated   = "of those, more than once"
)

// Report is a Markdown table of what happened.
func (r *Run) Report(faults []Fault) string {
	counts := r.tally.snapshot()
	var table strings.Builder
	addRow := func(title, prefix string, names ...string) {
		cells := make([]string, len(names))
		for i, name := range names {
			cells[i] = fmt.Sprintf("%s: %s", name, grouped(counts[prefix+name]))
		}
		fmt.Fprintf(&table, "| %s | %s |\n", title, strings.Join(cells, "; "))
	}

	table.WriteString("| What | How many |\n|---|---|\n")
	counts["answered"] = int(r.writes.Load())
	addRow("Writes", "", "answered", writesRefused, writesDoubled, writesRetried, retriesReplayed)
	var names []string
	for _, f := range faults {
		names = append(names, f.Name)
	}
	addRow("Faults", "", names...)
	for _, group := range []string{supplierFaults, railFaults, moneyOperations, debts, spotChecks} {
		names = nil
		for _, op := range operations {
			if op.group == group {
				names = append(names, op.name)
			}
		}
		addRow(group, operation{group: group}.label(), names...)
	}
	addRow("Along the way", "", declines, fatesChanged)
	addRow("Matched with the model", "", ledgerRows, ordersPlaced, ordersWithTicket, ticketsMatched, cardsMatched, listQueries, eventsDelivered, eventsRepeated)
	return table.String()
}

func grouped(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
