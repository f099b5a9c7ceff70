package chain

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The checksum is tested first, so a typing error in the list would give another refusal.
func TestEveryLostAddressIsSpelledRight(t *testing.T) {
	for _, address := range lostAddresses {
		network := tron
		if strings.HasPrefix(address, "0x") {
			network = "ethereum"
		}
		assert.Equal(t, errNobodys, CheckAddress(network, address), address)
	}
}
