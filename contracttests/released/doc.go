// Package released checks that the specs, the error codes and the exported Go break no program written against a release.
// Its testdata holds what the releases promised; see docs/compatibility.md.
package released
