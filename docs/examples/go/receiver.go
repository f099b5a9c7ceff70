// Command receiver verifies Cardstock's webhooks, and decrypts the secrets of new cards.
//
//	WEBHOOK_SECRET=whsec_… PRIVATE_KEY_FILE=private.pem PORT=9000 go run ./docs/examples/go
package main

import (
	"crypto/rsa"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"time"

	"github.com/go-jose/go-jose/v4"
	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
)

func main() {
	verifier, err := standardwebhooks.NewWebhook(os.Getenv("WEBHOOK_SECRET"))
	if err != nil {
		log.Fatal(err)
	}
	key, err := readKey(os.Getenv("PRIVATE_KEY_FILE"))
	if err != nil {
		log.Fatal(err)
	}
	http.HandleFunc("POST /", func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 1<<20))
		// The signature is over the bytes as they arrived, so verify before parsing.
		if err != nil || verifier.Verify(body, r.Header) != nil {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		if err := handle(body, key); err != nil {
			log.Print(err)
			w.WriteHeader(http.StatusInternalServerError) // Cardstock will try again.
		}
	})
	server := &http.Server{Addr: "127.0.0.1:" + os.Getenv("PORT"), ReadTimeout: 10 * time.Second}
	log.Fatal(server.ListenAndServe())
}

func handle(body []byte, key *rsa.PrivateKey) error {
	var event struct {
		UUID, Type string
		Data       struct {
			SecretsJWE string `json:"secrets_jwe"`
		}
	}
	if err := json.Unmarshal(body, &event); err != nil {
		return err
	}
	fmt.Println("received", event.Type, event.UUID)
	if event.Type != "card.issued.secrets" {
		return nil
	}

	sealed, err := jose.ParseEncryptedCompact(event.Data.SecretsJWE, []jose.KeyAlgorithm{jose.RSA_OAEP_256}, []jose.ContentEncryption{jose.A256GCM})
	if err != nil {
		return err
	}
	plain, err := sealed.Decrypt(key)
	if err != nil {
		return err
	}
	var card struct {
		Number string `json:"card_number"`
	}
	if err := json.Unmarshal(plain, &card); err != nil {
		return err
	}
	fmt.Println("decrypted a card ending in", card.Number[len(card.Number)-4:]) // Never log the whole number.
	return nil
}

func readKey(file string) (*rsa.PrivateKey, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	if block, _ := pem.Decode(text); block != nil {
		parsed, _ := x509.ParsePKCS8PrivateKey(block.Bytes)
		if key, ok := parsed.(*rsa.PrivateKey); ok {
			return key, nil
		}
	}
	return nil, errors.New(file + " is not an RSA private key in PKCS #8 PEM")
}
