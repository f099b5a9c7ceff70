package chaos

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cardstock/cardstock/contracttests/internal/chaos/model"
)

const (
	debit  = 1
	credit = 2
)

// row is a ledger row as the API shows it.
type row struct {
	model.Memo
	ID        int64       `json:"id"`
	Group     string      `json:"txn_group_id"`
	Reason    string      `json:"reason_code"`
	Direction int         `json:"direction"`
	Amount    model.Cents `json:"amount"`
	Account   string      `json:"account_code"`
	Card      string      `json:"account_card_uuid"`
	CreatedAt string      `json:"created_at"`
}

// mirror is the rows that have been matched with the model's postings.
type mirror struct {
	rows     []row
	firstRow map[model.Posting]int64
}

// follow reads a list whose ids count from 1, from after an id to its end.
func follow[T any](w *workspace, path string, after int) (items []T) {
	for {
		page := read[[]T](w, partner, fmt.Sprintf("%s?per_page=%d&after_id=%d", path, fullPage, after+len(items)))
		if items = append(items, page...); len(page) < fullPage {
			return items
		}
	}
}

// followLedger requires the new rows to be the model's new postings, each once. Workers choose their order.
func (w *workspace) followLedger() {
	seen := len(w.ledger.rows)
	if seen == 0 {
		w.ledger.firstRow = map[model.Posting]int64{}
	}
	rows := follow[row](w, "/transactions", seen)
	var posted []model.Posting
	for pair := range slices.Chunk(rows, 2) {
		from, to := pair[0], pair[len(pair)-1]
		id := int64(seen + 2*len(posted) + 1)
		mirrored := from
		mirrored.ID, mirrored.Direction, mirrored.Account, mirrored.Card = id+1, debit, to.Account, to.Card
		if from.ID != id || from.Direction != credit || to != mirrored {
			w.failf("rows %d and %d are not a credit and its debit: %+v", id, id+1, pair)
		}
		p := model.Posting{
			Reason: from.Reason, Amount: from.Amount, Memo: from.Memo,
			From: model.Account{Code: from.Account, Card: from.Card}, To: model.Account{Code: to.Account, Card: to.Card},
		}
		posted, w.ledger.firstRow[p] = append(posted, p), id
	}
	requireSameItems(w, "the ledger", posted, w.books.Postings[seen/2:])
	w.ledger.rows = append(w.ledger.rows, rows...)
}

// requireSameItems ignores order, and counts repeats.
func requireSameItems[T comparable](w *workspace, what string, got, want []T) {
	type count struct{ got, want int }
	counts := map[T]count{}
	for _, item := range got {
		counts[item] = count{counts[item].got + 1, 0}
	}
	for _, item := range want {
		counts[item] = count{counts[item].got, counts[item].want + 1}
	}
	maps.DeleteFunc(counts, func(_ T, n count) bool { return n.got == n.want })
	var differences []string
	for item, n := range counts {
		differences = append(differences, fmt.Sprintf("%s has %d and the model %d of %+v", what, n.got, n.want, item))
	}
	if slices.Sort(differences); len(differences) > 0 {
		w.failf("%s", strings.Join(differences[:min(len(differences), 10)], "\n"))
	}
}
