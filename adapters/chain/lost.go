package chain

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/mr-tron/base58"
)

// lostAddresses are those that people paste by mistake, and whose funds nobody can move.
// Nobody holds their keys on any other network either, so each is refused on all.
var lostAddresses = []string{
	"TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t",         // USDT on Tron
	"0xdAC17F958D2ee523a2206206994597C13D831ec7", // USDT on Ethereum
	"0xFd086bC7CD5C481DCC9C85ebE478A1C0b69FCbb9", // USDT on Arbitrum
	"0xfde4C96c8593536E31F229EA8f37b2ADa2699bb2", // USDT on Base
	"0x55d398326f99059fF775485246999027B3197955", // USDT on BSC
	"0x94b008aA00579c1307B0EF2c499aD98a8ce58e58", // USDT on Optimism
	"0xc2132D05D31c914a87C6611C10748AEb04B58e8F", // USDT on Polygon
	"TEkxiTehnzSmSe2XqrBj4w32RUN966rdz8",         // USDC on Tron
	"0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48", // USDC on Ethereum
	"0xaf88d065e77c8cC2239327C5EDb3A432268e5831", // USDC on Arbitrum
	"0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913", // USDC on Base
	"0x8AC76a51cc950d9822D68b83fE1Ad97B32Cd580d", // USDC on BSC
	"0x0b2C639c533813f4Aa9D7837CAf62653d097Ff85", // USDC on Optimism
	"0x3c499c542cEF5E3811e1192ce70d8cC03d5c3359", // USDC on Polygon
}

// checkAccount takes the 20 bytes that an address spells.
func checkAccount(account []byte) error {
	significant := bytes.TrimLeft(account, "\x00")
	switch {
	case len(significant) == 0:
		return errBurns
	case len(significant) <= 2: // Such as 0x…dEaD, and the chains' built-in contracts.
		return errNobodys
	case slices.ContainsFunc(lostAddresses, func(lost string) bool { return bytes.Equal(accountOf(lost), account) }):
		return errNobodys
	}
	return nil
}

// accountOf takes an address that is known to be well formed.
func accountOf(address string) []byte {
	if digits, isHex := strings.CutPrefix(address, "0x"); isHex {
		account, _ := hex.DecodeString(digits)
		return account
	}
	raw, _ := base58.Decode(address)
	return raw[1 : 1+accountSize]
}
