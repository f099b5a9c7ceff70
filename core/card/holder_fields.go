package card

import "slices"

// HolderFields is a set of a holder's optional fields.
type HolderFields int

// The fields, in the order of holderFieldNames. Their bits are stored.
const (
	holderEmail HolderFields = 1 << iota
	holderPhone
	holderDateOfBirth
	holderAddress
	holderTermsAt
	holderTermsIP
)

var holderFieldNames = []string{"email", "phone", "date_of_birth", "billing_address", "terms_accepted_at", "terms_accepted_ip"}

// HolderFieldsOf reads the fields' names in the API. It leaves out a name that it does not know.
func HolderFieldsOf(names []string) (fields HolderFields) {
	for i, name := range holderFieldNames {
		if slices.Contains(names, name) {
			fields |= 1 << i
		}
	}
	return fields
}

// Names returns the fields' names in the API. The result is never nil.
func (f HolderFields) Names() []string {
	names := []string{}
	for i, name := range holderFieldNames {
		if f&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return names
}
