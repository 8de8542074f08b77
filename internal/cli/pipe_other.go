//go:build !unix

package cli

// surviveClosedPipes has nothing to do where a closed pipe sends no signal.
func surviveClosedPipes() (restore func()) { return func() {} }
