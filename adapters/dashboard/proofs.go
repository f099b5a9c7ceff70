package dashboard

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base32"
	"encoding/base64"
	"fmt"
	"strings"
	"time"

	"github.com/pquerna/otp/hotp"
	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"github.com/cardstock/cardstock/core/fault"
)

// The cost is the least that OWASP advises for Argon2id.
const (
	hashKiB, hashPasses  = 19 << 10, 2
	saltBytes, hashBytes = 16, 32
	hashFormat           = "$argon2id$v=19$m=%d,t=%d,p=1$%s"

	codeSecretBytes = 20
	codeSeconds     = 30
)

// proofs implements team.Proofs.
type proofs struct {
	// hashing holds one, so that a flood of sign-ins takes one core and 19 MiB, and leaves the rest to the API.
	hashing chan struct{}
}

func newProofs() proofs { return proofs{make(chan struct{}, 1)} }

// derive normalizes the password, since keyboards differ in how they spell an accent.
func (p proofs) derive(ctx context.Context, password string, salt []byte, kib, passes uint32) (string, error) {
	select {
	case p.hashing <- struct{}{}:
		defer func() { <-p.hashing }()
	case <-ctx.Done():
		return "", fmt.Errorf("%w: too many passwords are being checked", fault.ErrUnavailable)
	}
	key := argon2.IDKey([]byte(norm.NFKC.String(password)), salt, passes, kib, 1, hashBytes)
	return fmt.Sprintf(hashFormat, kib, passes, base64.RawStdEncoding.EncodeToString(salt)+"$"+base64.RawStdEncoding.EncodeToString(key)), nil
}

func (p proofs) HashPassword(ctx context.Context, password string) (string, error) {
	return p.derive(ctx, password, randomBytes(saltBytes), hashKiB, hashPasses)
}

func (p proofs) CheckPassword(ctx context.Context, hash, password string) (bool, error) {
	var (
		kib, passes uint32
		rest        string
	)
	if _, err := fmt.Sscanf(hash, hashFormat, &kib, &passes, &rest); err != nil {
		kib, passes = hashKiB, hashPasses
	}
	encoded, _, _ := strings.Cut(rest, "$")
	salt, _ := base64.RawStdEncoding.DecodeString(encoded) // A damaged hash matches nothing.
	derived, err := p.derive(ctx, password, salt, kib, passes)
	return err == nil && subtle.ConstantTimeCompare([]byte(derived), []byte(hash)) == 1, err
}

// CodeStep allows one step either way, for a phone's clock and for slow typing.
func (proofs) CodeStep(secret, code string, now time.Time) int64 {
	if !isCodeSecret(secret) {
		return 0
	}
	current := now.Unix() / codeSeconds
	for _, step := range []int64{current + 1, current, current - 1} {
		if hotp.Validate(code, uint64(step), secret) {
			return step
		}
	}
	return 0
}

func newCodeSecret() string { return base32.StdEncoding.EncodeToString(randomBytes(codeSecretBytes)) }

func isCodeSecret(text string) bool {
	decoded, err := base32.StdEncoding.DecodeString(text)
	return err == nil && len(decoded) == codeSecretBytes
}

func randomBytes(n int) []byte {
	random := make([]byte, n)
	_, _ = rand.Read(random) // It never fails.
	return random
}
