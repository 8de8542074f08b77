// Package files is what the front ends ask of the system: to read a file within
// a limit, to write one whole or not at all, and whether a stream is a terminal.
package files

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write gives the file at path the contents data. A file that exists keeps its
// permissions, its owner and its other names, and a symbolic link is followed even
// if it dangles. A path that names a [Descriptor] is written where that stands.
func Write(path string, data []byte) error { return WriteParts(path, []string{string(data)}) }

// WriteParts is like [Write] for contents that are too large to join.
func WriteParts(path string, parts []string) error {
	if err := write(path, parts); err != nil {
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

func write(path string, parts []string) error {
	if descriptor, ok := Descriptor(path); ok {
		f, err := duplicate(descriptor)
		if err != nil {
			return err
		}
		return cmp.Or(writeAll(f, parts), f.Close())
	}
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(follow(path), nil, parts)
	case err != nil:
		return err
	case !old.Mode().IsRegular(): // a device or a pipe cannot be replaced
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(writeAll(f, parts), f.Close())
	case old.Mode().Perm()&0o222 == 0:
		return fs.ErrPermission
	case hasOtherNames(old):
		return overwrite(path, old.Size(), parts)
	}
	// The file may be ours to write, though its folder or its owner is not ours to change.
	if err = replace(follow(path), old, parts); errors.Is(err, fs.ErrPermission) {
		return overwrite(path, old.Size(), parts)
	}
	return err
}

func writeAll(w io.Writer, parts []string) error {
	for _, part := range parts {
		if _, err := io.WriteString(w, part); err != nil {
			return err
		}
	}
	return nil
}

// replace writes a new file beside path, and renames it. The old one may be nil.
func replace(path string, old fs.FileInfo, parts []string) error {
	const anyone = 0o666 // less the umask
	folder, _ := filepath.Split(path)
	temporary := folder + ".ps0c-" + rand.Text()
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, anyone)
	if err != nil {
		return err
	}
	defer os.Remove(temporary) // fails, harmlessly, once it is renamed
	if old != nil {
		err = cmp.Or(giveOwner(f, old), f.Chmod(old.Mode()))
	}
	if err == nil {
		err = cmp.Or(writeAll(f, parts), f.Sync())
	}
	if err = cmp.Or(err, f.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// overwrite writes into the file itself. It claims the room first, so that a full
// disk is met while the old contents are still whole.
func overwrite(path string, oldSize int64, parts []string) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	var size int64
	for _, part := range parts {
		size += int64(len(part))
	}
	zeros := make([]byte, 64<<10)
	for at := oldSize; at < size && err == nil; at += int64(len(zeros)) {
		_, err = f.WriteAt(zeros[:min(size-at, int64(len(zeros)))], at)
	}
	if err = cmp.Or(err, f.Sync()); err != nil {
		return cmp.Or(err, f.Truncate(oldSize), f.Close())
	}
	if err = writeAll(f, parts); err == nil {
		err = cmp.Or(f.Truncate(size), f.Sync())
	}
	return cmp.Or(err, f.Close())
}
