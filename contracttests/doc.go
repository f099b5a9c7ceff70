// Package contracttests holds the conformance suites that an adapter must pass:
// call Supplier, Rail or Limiter from its tests.
//
// The package's own tests are the black-box suite. They build the real binary,
// run it on a real PostgreSQL, and check every response against the spec.
package contracttests
