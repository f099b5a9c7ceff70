package ledger

// Pair is a credit and its debit.
type Pair struct{ Credit, Debit Row }

// Pairs joins rows that are whole pairs, oldest first.
func Pairs(rows []Row) []Pair {
	pairs := make([]Pair, len(rows)/2)
	for i := range pairs {
		pairs[i] = Pair{rows[2*i], rows[2*i+1]}
	}
	return pairs
}
