//go:build !linux

package localpg

import "syscall"

// Only Linux offers this. Elsewhere an orphaned server runs on until the next Start or Remove stops it.
func signalOnParentDeath(*syscall.SysProcAttr, syscall.Signal) {}
