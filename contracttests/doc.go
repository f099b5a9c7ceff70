// Package contracttests tests Cardstock from outside. It builds the real
// binary, runs it on a real PostgreSQL, and checks every response against the spec.
package contracttests
