// Package chain knows what addresses look like. It talks to no chain.
package chain

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"slices"
	"strings"

	"github.com/mr-tron/base58"
	"golang.org/x/crypto/sha3"

	"github.com/cardstock/cardstock/core/fault"
)

const (
	tron        = "tron"
	tronVersion = 0x41
	accountSize = 20
)

var (
	// evmNetworks share Ethereum's addresses.
	evmNetworks = []string{"ethereum", "arbitrum", "base", "bsc", "optimism", "polygon"}
	evmForm     = regexp.MustCompile(`^0x[0-9a-fA-F]{40}$`)

	errNetwork  = fault.Invalid("network", "must be one of tron, "+strings.Join(evmNetworks, ", "))
	errChecksum = fault.Invalid("address", "fails its checksum, so it has a typing error")
	errBurns    = fault.Invalid("address", "is the zero address, where funds are lost")
	errNobodys  = fault.Invalid("address", "is a token's own contract or a burn address, where funds are lost")
)

// CheckAddress is a payout.CheckAddress.
func CheckAddress(network, address string) error {
	switch {
	case network == tron:
		return checkTron(address)
	case slices.Contains(evmNetworks, network):
		return checkEVM(address)
	}
	return errNetwork
}

// CheckNetwork fails for a network whose addresses cannot be checked.
func CheckNetwork(network string) error {
	if network != tron && !slices.Contains(evmNetworks, network) {
		return errNetwork
	}
	return nil
}

// checkTron reads Base58Check: a version, the account, and four bytes of their double SHA-256.
func checkTron(address string) error {
	raw, err := base58.Decode(address)
	if err != nil || len(raw) != 1+accountSize+4 || raw[0] != tronVersion {
		return fault.Invalid("address", "must be a Tron address: 34 characters, starting with T")
	}
	body, checksum := raw[:1+accountSize], raw[1+accountSize:]
	once := sha256.Sum256(body)
	if twice := sha256.Sum256(once[:]); !bytes.Equal(twice[:4], checksum) {
		return errChecksum
	}
	return checkAccount(body[1:])
}

// checkEVM applies EIP-55: a letter is upper case where the Keccak-256 of the
// lower-case address has a high nibble. An address in one case has no checksum.
func checkEVM(address string) error {
	if !evmForm.MatchString(address) {
		return fault.Invalid("address", "must be 0x and 40 hex digits")
	}
	digits := address[2:]
	lower := strings.ToLower(digits)
	if digits == lower || digits == strings.ToUpper(digits) {
		return checkAccount(accountOf(address))
	}
	keccak := sha3.NewLegacyKeccak256()
	keccak.Write([]byte(lower))
	hash := hex.EncodeToString(keccak.Sum(nil))
	for i := range digits {
		if isLetter, isUpper := lower[i] >= 'a', digits[i] != lower[i]; isLetter && isUpper != (hash[i] >= '8') {
			return errChecksum
		}
	}
	return checkAccount(accountOf(address))
}
