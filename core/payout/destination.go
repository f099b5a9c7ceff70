package payout

import (
	"time"

	"github.com/google/uuid"

	"github.com/cardstock/cardstock/core/workspace"
)

// Destination is where a payout goes.
type Destination struct{ Asset, Network, Address string }

// Wallet is a destination that an operator has saved.
type Wallet struct {
	ID        uuid.UUID
	Workspace workspace.ID
	Destination
	Label     string
	CreatedAt time.Time
	RemovedAt time.Time
}

// CheckAddress blames the field network or address, unless the address is valid on that network.
type CheckAddress func(network, address string) error
