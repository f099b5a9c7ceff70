package ledger

import (
	"crypto/sha256"
	"encoding/binary"
)

// hashVersion names the encoding below, which docs/ledger.md spells out. Stored
// rows depend on it: add a version rather than change it.
const hashVersion = 1

// Hash seals a row and, through the one before it, every earlier row.
type Hash [sha256.Size]byte

// HashAfter computes the hash that the row must have when it follows previous.
func (r Row) HashAfter(previous Hash) Hash {
	data := make([]byte, 0, 320)
	data = append(data, byte(r.HashVersion))
	data = append(data, previous[:]...)
	for _, number := range [...]int64{
		int64(r.Workspace), r.ID, int64(r.Direction), r.Amount.Minor, r.BalanceAfter.Minor, r.CreatedAt.UnixMicro(),
	} {
		data = binary.BigEndian.AppendUint64(data, uint64(number))
	}
	for _, id := range [...][16]byte{r.Group, r.Account.Card, r.Memo.Reference.ID, r.Memo.Order} {
		data = append(data, id[:]...)
	}
	for _, text := range [...]string{
		string(r.Reason), string(r.Account.Code), string(r.Amount.Currency), string(r.Memo.Reference.Type), r.Memo.Description,
	} {
		data = binary.BigEndian.AppendUint32(data, uint32(len(text)))
		data = append(data, text...)
	}
	return sha256.Sum256(data)
}
