package card

import (
	"fmt"
	"io"
	"log/slog"

	"github.com/google/uuid"
)

const redacted = "(card secrets)"

// Secrets are what is needed to pay with a card. They are never stored, and print as a placeholder.
type Secrets struct {
	Number, CVV             string
	ExpiryMonth, ExpiryYear int
}

// Format implements fmt.Formatter.
func (Secrets) Format(out fmt.State, _ rune) { _, _ = io.WriteString(out, redacted) }

// LogValue implements slog.LogValuer.
func (Secrets) LogValue() slog.Value { return slog.StringValue(redacted) }

// SealedSecrets are a card's secrets as only its partner can read them.
type SealedSecrets struct {
	Card             uuid.UUID
	BIN, Last4       string
	JWE, Fingerprint string
}
