//go:build !unix

package files

import (
	"errors"
	"io/fs"
	"os"
)

// SurviveClosedPipes does nothing: only Unix ends a process for writing to a closed pipe.
func SurviveClosedPipes() {}

func duplicate(int) (*os.File, error)       { return nil, errors.ErrUnsupported }
func hasOtherNames(fs.FileInfo) bool        { return false }
func giveOwner(*os.File, fs.FileInfo) error { return nil }
