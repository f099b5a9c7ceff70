//go:build node

package contracttests

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNodeClientFromTheServedSpecRunsACardsLife(t *testing.T) {
	t.Parallel()
	w := newTenant(t, "")
	printed := w.runAsPartner("../docs/examples/typescript", "npm", "start", "--silent", "--no-update-notifier")
	assert.Contains(t, printed, `issued: active card 118.00, wallet 380.00
topped up: active card 218.00, wallet 274.00
spent: active card 193.00, wallet 274.00
closed: closed card 0.00, wallet 467.00
a number for money: api.validation_failed
`)
	w.requireWallet("467.00", "0.00")
}
