package contracttests

import "syscall"

// A test that panics or times out runs no clean-up, and must not leave servers behind.
func init() { childAttributes = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }
