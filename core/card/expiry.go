package card

import "time"

const expiryNotice = 30 * 24 * time.Hour

// Expiry is the last month in which a card can pay. Year is zero until the supplier has said.
type Expiry struct {
	Month, Year int
	Announced   bool      // The partner has been told that it is near.
	AskAgainAt  time.Time // While it is not known.
}

// Known reports whether the supplier has said.
func (e Expiry) Known() bool { return e.Year != 0 }

func (e Expiry) end() time.Time {
	return time.Date(e.Year, time.Month(e.Month)+1, 1, 0, 0, 0, 0, time.UTC)
}

// Past reports whether the last month has ended, in UTC.
func (e Expiry) Past(now time.Time) bool { return e.Known() && !now.Before(e.end()) }

// Near reports whether the last month ends within 30 days, or has ended.
func (e Expiry) Near(now time.Time) bool { return e.Past(now.Add(expiryNotice)) }

// LearnExpiry records what the supplier says. It ignores a month that ended before the card was made,
// since believing a supplier that is wrong would close the card for good.
func (c *Card) LearnExpiry(month, year int) {
	if said := (Expiry{Month: month, Year: year}); month >= 1 && month <= 12 && year <= 9999 && said.Known() && !said.Past(c.CreatedAt) {
		c.Expiry = said
	}
}

// DueToClose returns why the card should close by itself now, or "".
func (c *Card) DueToClose(now time.Time) ClosedReason {
	switch {
	case !c.closesItself() || now.Before(c.CloseAgainAt):
		return ""
	case c.UsedUp() && c.Pending.IsZero():
		return ClosedUsedUp
	case c.Expiry.Past(now):
		return ClosedExpired
	}
	return ""
}

func (c *Card) open() bool { return c.Status == Active || c.Status == Frozen }

func (c *Card) closesItself() bool { return c.open() && c.Becoming == "" && c.OperatorFreeze == "" }

// DueAt is when the passing of time will next call for something to be done to the card. It is zero if it never will.
func (c *Card) DueAt() (due time.Time) {
	if !c.open() {
		return due
	}
	consider := func(at, notBefore time.Time) {
		if at.Before(notBefore) {
			at = notBefore
		}
		if due.IsZero() || at.Before(due) {
			due = at
		}
	}
	switch e := c.Expiry; {
	case !e.Known():
		consider(c.CreatedAt, e.AskAgainAt)
	case !e.Announced:
		consider(e.end().Add(-expiryNotice), c.CreatedAt)
	case c.closesItself():
		consider(e.end(), c.CloseAgainAt)
	}
	if c.closesItself() && c.UsedUp() && c.Pending.IsZero() {
		consider(c.CreatedAt, c.CloseAgainAt)
	}
	if rest := c.AutoTopUp.RestUntil; !rest.IsZero() {
		consider(rest, c.CreatedAt)
	}
	return due
}
