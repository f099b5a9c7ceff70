package card

// Refunds sets what a card has been refunded against what it has paid, in minor units. A refund
// with no settlement to match it may be a mistake that the card network will take back.
type Refunds struct {
	Spent    int64 // Settlements, less those that were undone.
	Refunded int64 // Refunds, less those that were taken back.

	// Each unmatched refund is in one of these three.
	Allowed int64 // Small enough to be used without a review.
	Review  int64 // Waiting for an operator, and not to be used.
	Cleared int64 // An operator has dealt with it.

	Recalled int64 // Taken back by an operator, and not yet by the card network.
}

// Settle counts a settlement, which matches refunds that came ahead of it.
func (r *Refunds) Settle(minor int64) {
	r.Spent += minor
	r.match(minor)
}

// Unsettle counts a settlement that was undone.
func (r *Refunds) Unsettle(minor int64) {
	r.Spent -= minor
	r.allowExcess()
}

// Refund counts a refund.
func (r *Refunds) Refund(minor int64) {
	r.Refunded += minor
	r.allowExcess()
}

// TakeBack counts the card network's reversal of a refund. It returns the part that an operator has not already taken back.
func (r *Refunds) TakeBack(minor int64) (due int64) {
	due = max(0, minor-r.Recalled)
	r.Recalled -= minor - due
	r.Refunded -= due
	r.match(due)
	return due
}

// Recall counts an operator's reversal of a refund.
func (r *Refunds) Recall(minor int64) {
	r.Recalled += minor
	r.Refunded -= minor
	r.match(minor)
}

// Clear ends the review of up to an amount.
func (r *Refunds) Clear(minor int64) {
	minor = min(minor, r.Review)
	r.Review, r.Cleared = r.Review-minor, r.Cleared+minor
}

func (r *Refunds) match(minor int64) {
	reviewed := min(minor, r.Review)
	r.Review -= reviewed
	r.Allowed -= min(minor-reviewed, r.Allowed)
}

// allowExcess leaves it to the risk rules to move what is too much into Review.
func (r *Refunds) allowExcess() {
	r.Allowed += max(0, r.Refunded-r.Spent-r.Allowed-r.Review-r.Cleared)
}
