//go:build race

package contracttests

func init() { buildFlags = append(buildFlags, "-race") }
