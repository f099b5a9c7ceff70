package chain_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/adapters/chain"
)

// USDT's own contracts: real addresses, whose checksums were made by others.
const (
	onTron     = "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t"
	onEthereum = "0xdAC17F958D2ee523a2206206994597C13D831ec7"
)

func TestCheckAddress(t *testing.T) {
	for _, c := range []struct{ network, address, complaint string }{
		{"tron", onTron, ""},
		{"tron", strings.Replace(onTron, "8q8", "8q9", 1), "checksum"},
		{"tron", onTron[:33], "Tron address"},
		{"tron", strings.ToLower(onTron), "Tron address"},
		{"tron", onEthereum, "Tron address"},
		{"tron", "", "Tron address"},
		{"tron", "T9yD14Nj9j7xAB4dbGeiX9h8unkKHxuWwb", "zero address"},
		{"ethereum", onEthereum, ""},
		{"polygon", strings.ToLower(onEthereum), ""},
		{"ethereum", "0x" + strings.ToUpper(onEthereum[2:]), ""},
		{"ethereum", strings.Replace(onEthereum, "dAC", "DAC", 1), "checksum"},
		{"ethereum", strings.Replace(onEthereum, "523", "524", 1), "checksum"},
		{"ethereum", onEthereum[2:], "40 hex digits"},
		{"ethereum", onTron, "40 hex digits"},
		{"ethereum", "0x" + strings.Repeat("0", 40), "zero address"},
		{"bitcoin", onTron, "must be one of"},
	} {
		if err := chain.CheckAddress(c.network, c.address); c.complaint == "" {
			assert.NoError(t, err, c)
		} else {
			assert.ErrorContains(t, err, c.complaint, c)
		}
	}
}
