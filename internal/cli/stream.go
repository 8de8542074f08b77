package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// A stream is standard output or standard error. It keeps its first failure, so
// that the exit status tells of it whoever wrote.
type stream struct {
	to  io.Writer
	err error
	// aside says that the result goes elsewhere, so a reader that leaves is no failure.
	aside bool
}

func (s *stream) Write(p []byte) (n int, _ error) {
	if s.err != nil {
		return 0, s.err
	}
	if n, s.err = s.to.Write(p); s.aside && isClosedPipe(s.err) {
		s.to, n, s.err = io.Discard, len(p), nil
	}
	return n, s.err
}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// isFile reports whether a reader or a writer is the given file.
func isFile(stream any, file fs.FileInfo) bool {
	f, ok := stream.(*os.File)
	if !ok {
		return false
	}
	own, err := f.Stat()
	return err == nil && os.SameFile(own, file)
}
