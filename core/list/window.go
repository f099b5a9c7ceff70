package list

import (
	"time"
)

// Window is a span of time from Start up to, and not including, End. A nil end is open.
type Window struct{ Start, End *time.Time }

// Span is the whole second or UTC day that a piece of text names.
type Span struct{ Start, End time.Time }
