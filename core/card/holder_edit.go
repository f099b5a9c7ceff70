package card

import (
	"errors"
	"net/mail"
	"net/netip"
	"regexp"
	"strings"
	"time"
	"unicode"

	"github.com/cardstock/cardstock/core/fault"
)

// clockSlack allows for a partner whose clock runs ahead.
const clockSlack = 5 * time.Minute

// HolderEdit is a change to a holder. A nil field stays as it is, and an empty one is cleared.
type HolderEdit struct {
	FirstName, LastName                        *string
	Email, Phone, DateOfBirth, TermsAcceptedIP *string
	Address                                    *Address
	ExternalID                                 *string
	Metadata                                   *map[string]string
	TermsAcceptedAt                            *time.Time
	Inactive                                   *bool
}

// Edit applies a change, in its clean spelling, or names each field at fault.
func (h *Holder) Edit(e HolderEdit, now time.Time) error {
	var bad []fault.Field
	blame := func(field, reason string) { bad = append(bad, fault.Field{Name: field, Reason: reason}) }
	set := func(field string, to, given *string, parse func(string) (string, error)) {
		if given == nil {
			return
		}
		var err error
		if *to = strings.TrimSpace(*given); *to != "" {
			if *to, err = parse(*to); err != nil {
				blame(field, err.Error())
			}
		}
	}
	set("first_name", &h.FirstName, e.FirstName, parseName)
	set("last_name", &h.LastName, e.LastName, parseName)
	set("email", &h.Private.Email, e.Email, parseEmail)
	set("phone", &h.Private.Phone, e.Phone, parsePhone)
	set("date_of_birth", &h.Private.DateOfBirth, e.DateOfBirth, func(text string) (string, error) { return parseBirth(text, now) })
	set("terms_accepted_ip", &h.Private.TermsAcceptedIP, e.TermsAcceptedIP, parseIP)

	switch a := e.Address; {
	case a == nil:
	case *a == Address{}:
		h.Private.Address = nil
	case a.Line1 == "" || a.City == "" || a.Country == "":
		blame("billing_address", "must have line1, city and country, since it replaces the whole address")
	default:
		h.Private.Address = a
	}
	if at := e.TermsAcceptedAt; at != nil {
		if h.TermsAcceptedAt = at.UTC().Truncate(time.Second); at.After(now.Add(clockSlack)) {
			blame("terms_accepted_at", "must not be in the future")
		}
	}
	h.ExternalID, h.Metadata, h.Inactive = or(e.ExternalID, h.ExternalID), or(e.Metadata, h.Metadata), or(e.Inactive, h.Inactive)
	h.Version++
	return fault.InvalidFields(bad)
}

func or[T any](given *T, otherwise T) T {
	if given != nil {
		return *given
	}
	return otherwise
}

func parseName(text string) (string, error) {
	if strings.ContainsFunc(text, unicode.IsControl) {
		return "", errors.New("must not contain control characters")
	}
	return text, nil
}

func parseEmail(text string) (string, error) {
	parsed, err := mail.ParseAddress(text)
	if err != nil || parsed.Address != text || !strings.Contains(text[strings.LastIndex(text, "@"):], ".") {
		return "", errors.New("must be one email address with no name, such as holder@example.com")
	}
	return text, nil
}

var (
	e164            = regexp.MustCompile(`^\+[1-9]\d{6,14}$`)
	phoneSeparators = regexp.MustCompile(`[\s\p{Zs}\p{Cf}\p{Pd}().]`)
)

func parsePhone(text string) (string, error) {
	// In +44 (0)20…, the zero is dialled only from within the country.
	plain := phoneSeparators.ReplaceAllString(strings.Replace(text, "(0)", "", 1), "")
	if !e164.MatchString(plain) {
		return "", errors.New("must start with + and the country code, such as +14155550100")
	}
	return plain, nil
}

// midnight is what libraries add to a date when they have no type for one.
var midnight = regexp.MustCompile(`[T ]00:00(:00(\.0+)?)?(Z|[-+]\d\d:?\d\d)?$`)

func parseBirth(text string, now time.Time) (string, error) {
	day, err := time.Parse("2006-1-2", strings.ReplaceAll(midnight.ReplaceAllString(text, ""), "/", "-"))
	switch {
	case err != nil:
		return "", errors.New("must be a date with the year first, such as 1990-01-31")
	case day.Year() < 1900 || day.After(now):
		return "", errors.New("must be in the past, and not before 1900")
	}
	return day.Format(time.DateOnly), nil
}

func parseIP(text string) (string, error) {
	ip, err := netip.ParseAddr(text)
	if err != nil || ip.Zone() != "" {
		return "", errors.New("must be one IP address with no port, such as 203.0.113.7")
	}
	return ip.Unmap().String(), nil
}
