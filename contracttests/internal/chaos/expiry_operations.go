package chaos

import "github.com/cardstock/cardstock/contracttests/internal/chaos/model"

func (w *workspace) expireCard() bool {
	c := w.pickCard(live)
	if c.LackedBySupplier() > 0 { // As for any close.
		w.settleAll()
		defer w.settleAll()
	}
	return w.expireExactly(c) != nil
}

// expireExactly returns the close that follows, or nil.
func (w *workspace) expireExactly(c *model.Card) *model.Order {
	r := w.post(partner, "/sandbox"+cardPath(c, "/expiry"), fields{"expiry_month": 1, "expiry_year": 2020})
	if _, accepted := write[struct{}](w, r, c.CanExpire()); !accepted || !c.Expire() {
		return nil
	}
	return w.leaveOpen(c.CloseAsExpired(w.awaitOwnOrder(c, model.Close)))
}
