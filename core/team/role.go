package team

import (
	"slices"

	"github.com/cardstock/cardstock/core/access"
	"github.com/cardstock/cardstock/core/fault"
)

// Role is what a member may do.
type Role string

// The roles.
const (
	Owner     Role = "owner"
	Manager   Role = "manager"
	Developer Role = "developer"
	Viewer    Role = "viewer"
)

// Abilities that only a member can have, since the partner API has no route for them.
const (
	ManageTeam   access.Ability = "team.write"
	ManageTokens access.Ability = "tokens.write"
	// ManageKey is an owner's alone. Whoever holds the encryption key and can add an endpoint is sent every new card's number.
	ManageKey access.Ability = "encryption_key.write"
)

var (
	reading   = []access.Ability{"cards.read", "orders.read", "wallet.read", "transactions.read", "invoices.read", "payouts.read"}
	abilities = map[Role][]access.Ability{
		Owner:     {access.Everything},
		Manager:   slices.Concat(reading, []access.Ability{"cards.write", "cards.secrets", "invoices.write"}),
		Developer: slices.Concat(reading, []access.Ability{"webhooks.read", "webhooks.write", "sandbox.write", ManageTokens}),
		Viewer:    reading,
	}
	ofTokens = slices.Concat(reading, []access.Ability{
		"cards.write", "cards.secrets", "invoices.write", "payouts.write", "webhooks.read", "webhooks.write", "sandbox.write", access.Everything,
	})
)

// Can reports whether the role has an ability.
func (r Role) Can(ability access.Ability) bool {
	return access.Token{Abilities: abilities[r]}.Can(ability)
}

// Grantable returns the abilities that a member with the role may give to a token: those that they have themselves.
func (r Role) Grantable() []access.Ability {
	return slices.DeleteFunc(slices.Clone(ofTokens), func(a access.Ability) bool { return !r.Can(a) })
}

// CanGrant reports whether all the abilities are Grantable.
func (r Role) CanGrant(wanted []access.Ability) bool {
	own := r.Grantable()
	return !slices.ContainsFunc(wanted, func(a access.Ability) bool { return !slices.Contains(own, a) })
}

// Covers reports whether the role can do all that another can.
func (r Role) Covers(other Role) bool { return r.CanGrant(other.Grantable()) }

func (r Role) check() error {
	if abilities[r] == nil {
		return fault.Invalid("role", "must be owner, manager, developer or viewer")
	}
	return nil
}
