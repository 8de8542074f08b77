//go:build linux || darwin || freebsd || netbsd || openbsd

package repl

import "golang.org/x/sys/unix"

// keepTypeAhead stops the system from gathering lines, which it cuts at a few
// thousand bytes, out of what is typed or pasted while the loop is at work.
func keepTypeAhead(terminal int) (restore func()) {
	old, err := unix.IoctlGetTermios(terminal, getModes)
	if err != nil {
		return func() {}
	}
	modes := *old
	modes.Lflag &^= unix.ICANON
	modes.Cc[unix.VMIN], modes.Cc[unix.VTIME] = 1, 0
	unix.IoctlSetTermios(terminal, setModes, &modes)
	return func() { unix.IoctlSetTermios(terminal, setModes, old) }
}
