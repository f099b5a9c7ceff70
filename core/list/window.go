package list

import (
	"errors"
	"regexp"
	"strings"
	"time"
)

// Window is a span of time from Start up to, and not including, End. A nil end is open.
type Window struct{ Start, End *time.Time }

// Span is the whole second or UTC day that a piece of text names.
type Span struct{ Start, End time.Time }

var (
	errTime = errors.New("must be a time such as 2026-06-08T01:00:00+00:00, or a date such as 2026-06-08")

	// A space stands for + in the offset, because that is what an unescaped + becomes in a URL.
	timeForm = regexp.MustCompile(
		`^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d:\d\d)(?:\.\d{1,9})?([Zz]|[-+ ](?:[01]\d|2[0-3]):?[0-5]\d)?)?$`)
)

// ParseSpan reads a date or a time as people paste them into a URL. With no
// offset it is UTC. Fractions of a second are dropped, as the API shows none.
func ParseSpan(text string) (Span, error) {
	parts := timeForm.FindStringSubmatch(text)
	if parts == nil {
		return Span{}, errTime
	}
	date, clock, length := parts[1], parts[2], time.Second
	if clock == "" {
		clock, length = "00:00:00", 24*time.Hour
	}
	offset := strings.NewReplacer(" ", "+", ":", "", "z", "Z").Replace(parts[3])
	if offset == "" {
		offset = "Z"
	}
	start, err := time.Parse("2006-01-02 15:04:05Z0700", date+" "+clock+offset)
	if err != nil {
		return Span{}, errTime
	}
	return Span{Start: start.UTC(), End: start.UTC().Add(length)}, nil
}
