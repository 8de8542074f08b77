//go:build !(linux || darwin || freebsd || netbsd || openbsd)

package repl

func keepTypeAhead(int) (restore func()) { return func() {} }
