package team

import (
	"context"
	"crypto/rand"
	"errors"
	"regexp"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/pasted"
)

const (
	minPassword, maxPassword = 12, 256
	maxName, maxEmail        = 100, 254
	recoveryCodes            = 8
)

// Errors about people.
var (
	ErrPersonNotFound = errors.New("no such person")
	ErrEmailTaken     = fault.OnField("member.exists", "email", "already has an account. Sign in to that account to accept, or use another address")
)

// Person is an account. It can be in several workspaces.
type Person struct {
	ID          uuid.UUID
	Name, Email string
	Password    string        // As Proofs has hashed it.
	CodeSecret  []byte        // The authenticator's, sealed.
	CodeStep    int64         // The time step of the last code that was used. No code of that step or an earlier one works.
	Confirmed   access.Digest // Of the last code and the action that it was given for.
	ConfirmedAt time.Time
	Recovery    []access.Digest // Of the recovery codes that are left.
	CreatedAt   time.Time
}

// People stores accounts. An unknown one is ErrPersonNotFound.
type People interface {
	// AddPerson may return ErrEmailTaken.
	AddPerson(ctx context.Context, p Person) error
	PersonByEmail(ctx context.Context, email string) (Person, error)
	// EditPerson holds the person's lock until the transaction ends.
	EditPerson(ctx context.Context, id uuid.UUID, edit func(*Person) error) (Person, error)
}

// Proofs is the arithmetic of passwords and one-time codes.
type Proofs interface {
	HashPassword(ctx context.Context, password string) (string, error)
	// CheckPassword takes as long for an empty hash, which no password matches.
	CheckPassword(ctx context.Context, hash, password string) (bool, error)
	// CodeStep returns the time step near now that a code is of, or zero if there is none or the secret is not a sound one.
	CodeStep(secret, code string, now time.Time) int64
}

var emailShape = regexp.MustCompile(`^[!-?A-~]+@[!-?A-~]+$`)

func cleanEmail(typed string) string { return strings.ToLower(pasted.Trim(typed)) }

func checkEmail(email string) error {
	if len(email) > maxEmail || !emailShape.MatchString(email) {
		return fault.Invalid("email", "must be an email address, such as name@example.com")
	}
	return nil
}

// CheckName refuses a name, of a person or of what they make, that is empty, long or not one line.
func CheckName(name string) error {
	hidden := func(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Bidi_Control) }
	switch {
	case name == "":
		return fault.Invalid("name", "is required")
	case utf8.RuneCountInString(name) > maxName || strings.ContainsFunc(name, hidden):
		return fault.Invalid("name", "must be one line of at most 100 characters")
	}
	return nil
}

func checkPassword(field, password, email string) error {
	distinct := map[rune]bool{}
	for _, r := range password {
		distinct[r] = true
	}
	switch length := utf8.RuneCountInString(password); {
	case length < minPassword || length > maxPassword:
		return fault.Invalid(field, "must have from 12 to 256 characters")
	case len(distinct) < 5 || strings.EqualFold(password, email):
		return fault.Invalid(field, "is too easy to guess")
	}
	return nil
}

// invalid joins failures of validation, so that a form can show them all.
func invalid(failures ...error) error {
	var fields []fault.Field
	for _, err := range failures {
		if failure, ok := errors.AsType[*fault.Error](err); ok {
			fields = append(fields, failure.Fields...)
		}
	}
	return fault.InvalidFields(fields)
}

// cleanCode drops what people type between a code's groups.
func cleanCode(typed string) string {
	return strings.ToUpper(strings.Join(strings.FieldsFunc(pasted.Trim(typed), func(r rune) bool { return r == '-' || unicode.IsSpace(r) }), ""))
}

// renewRecovery returns new codes of 80 bits each, which is enough for a plain hash to keep them.
func (p *Person) renewRecovery() (codes []string) {
	p.Recovery = nil
	for range recoveryCodes {
		code := rand.Text()[:16]
		p.Recovery = append(p.Recovery, access.DigestOf(code))
		codes = append(codes, strings.ToLower(code[:4]+"-"+code[4:8]+"-"+code[8:12]+"-"+code[12:]))
	}
	return codes
}
