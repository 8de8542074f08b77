// Package files is what the front ends ask of the system: to read a file within
// a limit, to write one whole or not at all, and whether a stream is a terminal.
package files

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write gives the file at path the contents data. A file that is replaced keeps
// its permissions, and a symbolic link keeps pointing at it.
func Write(path string, data []byte) error {
	if err := write(path, data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, Reason(err))
	}
	return nil
}

// Reason returns why a file operation failed, without the operation and its paths.
func Reason(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

func write(path string, data []byte) error {
	const anyone = 0o666 // less the umask
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		return os.WriteFile(path, data, anyone) // a device or a pipe cannot be replaced
	}
	if statErr == nil && old.Mode().Perm()&0o222 == 0 {
		return fs.ErrPermission
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	temporary := filepath.Join(filepath.Dir(path), ".ps0c-"+rand.Text())
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, anyone)
	if err != nil {
		return err
	}
	defer os.Remove(temporary) // fails, harmlessly, once it is renamed
	if _, err = f.Write(data); err == nil && statErr == nil {
		err = f.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
