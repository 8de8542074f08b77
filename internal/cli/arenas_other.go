//go:build !linux || !cgo

package cli

// SpareAddressSpace does nothing: only the C library of Linux wastes it.
func SpareAddressSpace() {}
