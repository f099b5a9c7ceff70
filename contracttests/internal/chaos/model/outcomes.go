package model

import "slices"

// The outcomes of an order that the supplier's mode does not choose.
const (
	Completed    = "completed"
	RefundClosed = "admin_refund_close"
	Preempted    = "preempted_by_risk"
)

// Verdict is what the supplier or the rail has decided about a key.
type Verdict string

// The verdicts. The rail says Sent where the supplier says Applied.
const (
	Applied      Verdict = "applied"
	Sent         Verdict = "sent"
	Refused      Verdict = "refused"
	CardNotFound Verdict = "card_not_found"
	Voided       Verdict = "voided"
	Undecided    Verdict = "unknown"
)

// Fate is how an order ends on both sides.
type Fate struct {
	Outcome string
	Verdict Verdict
}

// Success is the fate of an order that the supplier does not hinder for long.
var Success = Fate{Completed, Applied}

// Fates gives what becomes of an order while the simulator stays in a mode.
var Fates = map[string]Fate{
	"error5xx":      {"supplier5xx", Voided},
	"timeout":       {"timeout", Voided},
	"network":       {"network", Voided},
	"bad_signature": {"signature", Voided},
	"reject":        {"business4xx", Refused},
	"not_found":     {"not_found", CardNotFound},
	"lost_reply":    Success,
	"async_ok":      Success,
	"async_fail":    {"async_issue_failed", Refused},
}

// Allows reports whether crashes can turn this fate into another, for an order that made so many attempts.
func (f Fate) Allows(other Fate, attempts int) bool {
	switch {
	case other == f:
		return true
	case other.Verdict == Voided: // Each try died with its worker, or ran out of time.
		return attempts >= Attempts && slices.Contains([]string{"supplier5xx", "timeout", "network", "signature"}, other.Outcome)
	}
	// The worker that was promised an answer died, and the next one was refused outright.
	return f == Fates["async_fail"] && other == Fates["reject"] && attempts > 1
}

// OfPayout returns how a payout ends under the mode that gives an order this fate.
func (f Fate) OfPayout() Fate {
	switch f.Verdict {
	case Applied:
		return Fate{Completed, Sent}
	case Voided:
		return Fate{"rejected", Voided}
	}
	return Fate{"rejected", Refused}
}
