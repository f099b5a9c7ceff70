package chain_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cardstock/cardstock/adapters/chain"
)

// The docs' made-up address, and an example of EIP-55's.
const (
	onTron     = "TKsSV4cpJmcZgPaSfJ4AZVS5t4Z7LA15va"
	onEthereum = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed"
)

func TestCheckAddress(t *testing.T) {
	for _, c := range []struct{ network, address, complaint string }{
		{"tron", onTron, ""},
		{"tron", strings.Replace(onTron, "4cp", "4cq", 1), "checksum"},
		{"tron", onTron[:33], "Tron address"},
		{"tron", strings.ToLower(onTron), "Tron address"},
		{"tron", onEthereum, "Tron address"},
		{"tron", "", "Tron address"},
		{"tron", "T9yD14Nj9j7xAB4dbGeiX9h8unkKHxuWwb", "zero address"},
		{"ethereum", onEthereum, ""},
		{"polygon", strings.ToLower(onEthereum), ""},
		{"ethereum", "0x" + strings.ToUpper(onEthereum[2:]), ""},
		{"ethereum", strings.Replace(onEthereum, "5aA", "5AA", 1), "checksum"},
		{"ethereum", strings.Replace(onEthereum, "605", "606", 1), "checksum"},
		{"ethereum", onEthereum[2:], "40 hex digits"},
		{"ethereum", onTron, "40 hex digits"},
		{"ethereum", "0x" + strings.Repeat("0", 40), "zero address"},
		{"tron", "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t", "token's own contract"},
		{"ethereum", "0xdac17f958d2ee523a2206206994597c13d831ec7", "token's own contract"},
		{"polygon", "0xdAC17F958D2ee523a2206206994597C13D831ec7", "token's own contract"},
		{"ethereum", "0xa614f803b6fd780986a42c78ec9c7f77e6ded13c", "token's own contract"}, // Tron's USDT, in hex.
		{"base", "0x000000000000000000000000000000000000dEaD", "burn address"},
		{"bitcoin", onTron, "must be one of"},
	} {
		if err := chain.CheckAddress(c.network, c.address); c.complaint == "" {
			assert.NoError(t, err, c)
		} else {
			assert.ErrorContains(t, err, c.complaint, c)
		}
	}
}
