// Package workspace holds the tenant: one partner's account.
package workspace

import (
	"time"

	"github.com/cardstock/cardstock/core/fault"
	"github.com/cardstock/cardstock/core/money"
)

// ID names a workspace. It leads every key of that workspace's data.
type ID int64

// Errors about workspaces.
var (
	ErrNotFound  = fault.New("workspace.not_found", "No such workspace.")
	ErrSlugTaken = fault.OnField("workspace.slug_taken", "slug", "belongs to another workspace")
)

// Workspace is one partner's account.
type Workspace struct {
	ID           ID
	Slug, Name   string
	BaseCurrency money.Currency
	Suspended    bool
	Plan         Plan
	CreatedAt    time.Time
}

// Plan sets the rate limit that all tokens of a workspace share.
type Plan string

// The plans.
const (
	NoPlan   Plan = ""
	Free     Plan = "free"
	Pro      Plan = "pro"
	Business Plan = "business"
)

// Allowance returns the pool that a request counts in, and its size a minute. Zero is no ceiling.
func (p Plan) Allowance(write bool) (pool string, perMinute int) {
	var reads, writes int
	switch p {
	case Free:
		reads, writes = 60, 30
	case Pro:
		reads, writes = 300, 150
	case Business:
		return "all", 1000
	}
	if write {
		return "writes", writes
	}
	return "reads", reads
}
