//go:build unix

package files

import (
	"io/fs"
	"os"
	"os/signal"
	"syscall"
)

// SurviveClosedPipes makes a write to a closed standard stream an error, and not the end of the process.
func SurviveClosedPipes() { signal.Ignore(syscall.SIGPIPE) }

func duplicate(descriptor int) (*os.File, error) {
	second, err := syscall.Dup(descriptor)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(second), ""), nil
}

func hasOtherNames(file fs.FileInfo) bool { return file.Sys().(*syscall.Stat_t).Nlink > 1 }

// giveOwner gives f the owner and the group of old.
func giveOwner(f *os.File, old fs.FileInfo) error {
	current, err := f.Stat()
	if err != nil {
		return err
	}
	has, wants := current.Sys().(*syscall.Stat_t), old.Sys().(*syscall.Stat_t)
	if (has.Uid != wants.Uid || has.Gid != wants.Gid) && f.Chown(int(wants.Uid), int(wants.Gid)) != nil {
		return fs.ErrPermission
	}
	return nil
}
