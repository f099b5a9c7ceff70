package openapi

import "strings"

// CloseEnums returns a contract that allows only the values of this release.
// The contracts publish an enum that may grow as x-extensible-enum, which
// generators read as a plain string, so that a new value breaks no client.
func CloseEnums(document string) string {
	return strings.ReplaceAll(document, " x-extensible-enum:", " enum:")
}
