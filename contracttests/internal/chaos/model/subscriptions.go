package model

// SubscriptionPrice is a month of the demo's subscription.
const SubscriptionPrice Cents = 20_00

// Subscription makes the premium card product available.
type Subscription struct {
	UUID   string `json:"uuid"`
	Status string `json:"status"`
}

// View returns what the API must show.
func (s *Subscription) View() Subscription { return *s }

// Cancel refunds nothing.
func (s *Subscription) Cancel() { s.Status = "canceled" }

// RunningSubscription returns the one that is not canceled, or nil.
func (b *Books) RunningSubscription() *Subscription {
	if n := len(b.Subscriptions); n > 0 && b.Subscriptions[n-1].Status != "canceled" {
		return b.Subscriptions[n-1]
	}
	return nil
}

// CanSubscribe predicts the answer to a subscription of which so many months have begun.
func (b *Books) CanSubscribe(months int) Refusal {
	if b.RunningSubscription() != nil {
		return "subscription.exists"
	}
	return refuseIf(months > 1 && !b.covers(months), "wallet.insufficient_balance")
}

func (b *Books) covers(months int) bool {
	return b.Wallet(USD).Usable >= Cents(months)*SubscriptionPrice
}

// Subscribe records a subscription, and charges its months.
func (b *Books) Subscribe(uuid string, months int) *Subscription {
	s := &Subscription{UUID: uuid, Status: "active"}
	b.Subscriptions = append(b.Subscriptions, s)
	if !b.covers(months) {
		s.Status = "past_due"
		b.emit("subscription.past_due", uuid)
		return s
	}
	for range months {
		b.chargeMonth(s)
	}
	return s
}

func (b *Books) chargeMonth(s *Subscription) {
	s.Status = "active"
	b.post("subscription_charge", available, revenue, SubscriptionPrice, Memo{Currency: USD, ReferenceType: "Subscription", Reference: s.UUID})
}

// catchUp follows every credit of new funds.
func (b *Books) catchUp() {
	if s := b.RunningSubscription(); s != nil && s.Status == "past_due" && b.covers(1) {
		b.chargeMonth(s)
	}
}
