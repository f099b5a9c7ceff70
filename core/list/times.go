package list

import (
	"errors"
	"regexp"
	"strconv"
	"time"
)

var (
	errTime     = errors.New("must be a time such as 2026-06-08T01:00:00+00:00, or a date such as 2026-06-08")
	errYearLast = errors.New("must start with the year, such as 2026-06-08, since the day and the month could be read either way")
	errZoneName = errors.New("must give its offset as a number, such as 2026-06-08T01:00:00-05:00, since a zone's name can mean several")
	errDateHour = errors.New("could be a date and an hour, or Unix seconds: write a time such as 2026-06-08T12:00:00Z, or Unix milliseconds")
	errNoOffset = errors.New("must be a time with an offset, such as 2026-06-08T01:00:00+00:00")

	// A space stands for + in the offset, because that is what an unescaped + becomes in a URL.
	// What follows a numeric offset only names it: [Europe/Paris], CEST or (Central European Time).
	timeForm = regexp.MustCompile(`(?i)^(\d{4})[-/]?(\d\d)[-/]?(\d\d)` +
		`(?:[T ](\d\d):?(\d\d)(?::?(\d\d)(?:[.,]\d{1,9})?)?` +
		`(?: ?(Z|UTC|GMT)(?:\[(?:UTC|GMT|Etc/UTC)\])?| ?(?:UTC|GMT)?([-+ ])([01]\d|2[0-3])(?::?([0-5]\d))?(?:\[[\w/+ -]+\]| [A-Z]{2,5}| \([^()]+\))?)?)?$`)
	// These two are how HTTP and JavaScript write a date, with the month in words.
	dayFirst   = regexp.MustCompile(`^(?:[A-Za-z]{3}, )?(\d\d? [A-Za-z]{3} \d{4})( .*)?$`)
	monthFirst = regexp.MustCompile(`^[A-Za-z]{3} ([A-Za-z]{3}) (\d\d) (\d{4})( .*)?$`)
	// Ten digits are seconds and thirteen are milliseconds, from 2001 to 2286.
	unixForm = regexp.MustCompile(`^([1-9]\d{9})(?:\d{3}|\.\d{1,9})?$`)
	yearLast = regexp.MustCompile(`^\d\d?[-/.]\d\d?[-/.]\d{2,4}\b`)
	zoneName = regexp.MustCompile(`:\d\d ?(?:[A-Z]{3,5}|\[.*\])$`)
)

// ParseSpan reads a date or a time as people and their languages write them, where that has one
// meaning. With no offset it is UTC. Fractions of a second are dropped, as the API shows none.
func ParseSpan(text string) (Span, error) {
	span, _, err := parse(text)
	return span, err
}

// ParseInstant is ParseSpan for a moment at which something happens, which must say its offset.
func ParseInstant(text string) (time.Time, error) {
	span, hasOffset, err := parse(text)
	if errors.Is(err, errTime) || err == nil && !hasOffset {
		err = errNoOffset
	}
	return span.Start, err
}

func parse(text string) (span Span, hasOffset bool, err error) {
	if unix := unixForm.FindStringSubmatch(text); unix != nil {
		seconds, err := strconv.ParseInt(unix[1], 10, 64)
		at := time.Unix(seconds, 0)
		if mayBeDateAndHour(text, at) {
			return span, false, errDateHour
		}
		return spanFrom(at, time.Second), true, err
	}
	parts := timeForm.FindStringSubmatch(yearFirst(text))
	switch {
	case parts != nil:
	case yearLast.MatchString(text):
		return span, false, errYearLast
	case zoneName.MatchString(text):
		return span, false, errZoneName
	default:
		return span, false, errTime
	}

	length := time.Second // Java leaves out the seconds when they are zero, so a time without them is no longer.
	if parts[4] == "" {
		length = 24 * time.Hour
	}
	or00 := func(i int) string { return (parts[i] + "00")[:2] }
	sign := "+"
	if parts[8] == "-" {
		sign = "-"
	}
	start, err := time.Parse("20060102150405-0700", parts[1]+parts[2]+parts[3]+or00(4)+or00(5)+or00(6)+sign+or00(9)+or00(10))
	if err != nil {
		return span, false, errTime
	}
	return spanFrom(start, length), parts[7] != "" || parts[8] != "", nil
}

// mayBeDateAndHour reports whether digits read as YYYYMMDDHH in this century. As Unix seconds those
// fall from 2033 to 2036, so they are taken as that once the time that they give is near.
func mayBeDateAndHour(digits string, asUnix time.Time) bool {
	const near = 2 * 365 * 24 * time.Hour
	date, err := time.Parse("2006010215", digits)
	return err == nil && date.Year()/100 == 20 && time.Until(asUnix).Abs() > near
}

// yearFirst respells a date whose month is in words.
func yearFirst(text string) string {
	parts := dayFirst.FindStringSubmatch(monthFirst.ReplaceAllString(text, "$2 $1 $3$4"))
	if parts == nil {
		return text
	}
	date, err := time.Parse("2 Jan 2006", parts[1])
	if err != nil {
		return text
	}
	return date.Format(time.DateOnly) + parts[2]
}

func spanFrom(start time.Time, length time.Duration) Span {
	return Span{start.UTC(), start.UTC().Add(length)}
}
