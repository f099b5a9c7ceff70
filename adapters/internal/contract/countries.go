package contract

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"
)

var (
	errCountry = errors.New(`must be an ISO 3166 country code, such as "US"`)

	// The library also knows codes that are only reserved, or that were withdrawn. No merchant has one.
	notAssigned = strings.Fields("AC AN CP CQ CS DG EA EZ FQ IC NT PC SU TA UN YU")
	// The European Union's own code for Greece, which the library lacks.
	mistaken = map[string]string{"EL": "GR"}
)

// parseCountry reads any of a country's ISO 3166 codes, and returns the one of two letters.
func parseCountry(text string) (string, error) {
	region, err := language.ParseRegion(text)
	meant := mistaken[strings.ToUpper(text)]
	if err == nil && region.Canonicalize() != region {
		meant = region.Canonicalize().String()
	}
	switch {
	case meant != "":
		return "", fmt.Errorf("must be an ISO 3166 country code: write %q", meant)
	case err != nil || !region.IsCountry() || slices.Contains(notAssigned, region.String()):
		return "", errCountry
	}
	return region.String(), nil
}
