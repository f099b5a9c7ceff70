// Package access decides who may call: tokens, abilities, allowlists and ceilings.
package access

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"net/netip"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/workspace"
)

// The start of each kind of secret, which lets a scanner find one that leaked.
const (
	TokenPrefix    = "cs_sk_"
	OperatorPrefix = "cs_op_"
)

// Errors about credentials as objects.
var (
	ErrTokenNotFound     = fault.New("token.not_found", "No such token.")
	ErrTokenNotActive    = fault.New("token.not_active", "The token is disabled, has expired, or was already rotated.")
	ErrOperatorNotFound  = fault.New("operator.not_found", "No such operator.")
	ErrOperatorNameTaken = fault.OnField("operator.name_taken", "name", "belongs to another operator")
)

// Digest is all that is kept of a secret. With 256 random bits behind it, a plain hash is enough.
type Digest [sha256.Size]byte

// DigestOf hashes a secret.
func DigestOf(secret string) Digest { return sha256.Sum256([]byte(secret)) }

// NewSecret returns 256 random bits behind the prefix.
func NewSecret(prefix string) string {
	var random [32]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return prefix + hex.EncodeToString(random[:])
}

// Ability is something that a token may do.
type Ability string

// Everything is the ability that includes all others.
const Everything Ability = "*"

// Token is a workspace's credential.
type Token struct {
	ID         uuid.UUID
	Workspace  workspace.ID
	Name       string
	Digest     Digest
	Abilities  []Ability
	PerMinute  int
	AllowedIPs []netip.Prefix // Empty allows all.
	ExpiresAt  time.Time      // Zero is never.
	DisabledAt time.Time
	Rotated    bool
	CreatedAt  time.Time

	MadeBy    uuid.UUID // The member who made it in the dashboard; zero for an operator's.
	CountedAs uuid.UUID // Tokens that have the same one share a rate limit. Zero is the token's own id.
	IsMember  bool      // It is not stored: it stands for a member who is using the dashboard.
}

// Expired reports whether the token's time has run out.
func (t Token) Expired(now time.Time) bool { return !t.ExpiresAt.IsZero() && !now.Before(t.ExpiresAt) }

// Can reports whether the token has the ability.
func (t Token) Can(ability Ability) bool {
	return slices.Contains(t.Abilities, Everything) || slices.Contains(t.Abilities, ability)
}
