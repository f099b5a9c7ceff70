package simulator

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"

	protocol "github.com/cardstock/cardstock/openapi/supplier"
)

const cardNumberLength = 16

// GetCardSecrets derives the secrets from the card's id, so that even the simulator stores no number.
func (s *server) GetCardSecrets(_ context.Context, r protocol.GetCardSecretsRequestObject) (protocol.GetCardSecretsResponseObject, error) {
	if err := s.faultOnLookUp(r.Account); err != nil {
		return nil, err
	}
	card, err := s.card(r.Account, r.CardID)
	if err != nil {
		return nil, err
	}
	mac := hmac.New(sha256.New, []byte(s.secret))
	mac.Write([]byte(card.ID))
	random := rand.New(rand.NewChaCha8([32]byte(mac.Sum(nil))))
	secrets := protocol.SecretsJSONResponse{Cvv: fmt.Sprintf("%03d", random.IntN(1000))}
	secrets.ExpiryMonth, secrets.ExpiryYear = card.expiry()
	for secrets.Number == "" || !passesLuhn(secrets.Number) {
		middle := fmt.Sprintf("%06d", random.IntN(1_000_000))
		secrets.Number = card.BIN + middle[:cardNumberLength-len(card.BIN)-len(card.Last4)] + card.Last4
	}
	return protocol.GetCardSecrets200JSONResponse{SecretsJSONResponse: secrets}, nil
}

// passesLuhn is for numbers of an even length.
func passesLuhn(number string) bool {
	sum := 0
	for i, char := range number {
		digit := int(char - '0')
		if i%2 == 0 {
			digit = digit*2%10 + digit/5
		}
		sum += digit
	}
	return sum%10 == 0
}
