package funding

import (
	"strconv"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/books"
	"github.com/cardstock/cardstock/core/money"
	"github.com/cardstock/cardstock/core/ticket"
	"github.com/cardstock/cardstock/core/wallet"
)

// DuplicateSubject is that of the ticket which reserves the credit posted under a group.
func DuplicateSubject(group uuid.UUID) string { return "possible_duplicate:" + group.String() }

// reserveDuplicate keeps the wallet from using what it gained by a credit that resembles an earlier one. It returns the ticket, if any.
func reserveDuplicate(b *books.Book, c wallet.Credit, group uuid.UUID, gained money.Amount) uuid.UUID {
	earlier, found := b.CreditLike(c)
	if !found || gained.IsZero() {
		return uuid.Nil
	}
	details := map[string]string{
		"name": c.Name, "amount": c.Amount.WithCode(), "txn_group_id": group.String(),
		"earlier_name": earlier.Name, "earlier_amount": earlier.Amount.WithCode(), "earlier_workspace": strconv.FormatInt(int64(earlier.Workspace), 10),
	}
	if earlier.Invoice != uuid.Nil {
		details["earlier_invoice"] = earlier.Invoice.String()
	}
	return b.AddTicket(ticket.Ticket{
		Kind: ticket.PossibleDuplicate, Subject: DuplicateSubject(group), Reserved: gained, Details: details,
		Summary: "A credit looks like one that was made before. It cannot be used until it has been reviewed.",
	}).ID
}
