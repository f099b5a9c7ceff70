package openapi

import "time"

const timeLayout = "2006-01-02T15:04:05-07:00"

// Time is a date-time on the wire. It reads any RFC 3339 time, and writes UTC
// to the second with +00:00, where time.Time would write Z.
type Time struct{ time.Time }

// TimeOrNull returns nil for the zero time.
func TimeOrNull(t time.Time) *Time {
	if t.IsZero() {
		return nil
	}
	return &Time{t}
}

func (t Time) String() string { return t.UTC().Format(timeLayout) }

// MarshalJSON implements json.Marshaler.
func (t Time) MarshalJSON() ([]byte, error) { return []byte(`"` + t.String() + `"`), nil }
