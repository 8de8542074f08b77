package cli

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/internal/files"
)

// projectInputs is like inputs, but takes a folder for the PostScript files under it, and
// each file once. It goes on after one that cannot be read, which it gives to fail.
func (inv *invocation) projectInputs(fail func(error)) (inputs []driver.Input, _ error) {
	if inv.flags.NArg() == 0 || inv.flags.Changed("text") {
		return inv.inputs()
	}
	seen := map[string]bool{}
	for _, operand := range inv.flags.Args() {
		for _, path := range pathsUnder(operand, fail) {
			id := identity(path)
			if seen[id] {
				continue
			}
			if seen[id] = true; path != operand {
				if err := inv.refuseToOverwrite(path); err != nil {
					return nil, err
				}
			}
			in, err := inv.read(path)
			if err = cmp.Or(err, driver.ChargeDocument(in, inv.inputLanguage(), inv.limits)); err != nil {
				fail(err)
				continue
			}
			inputs = append(inputs, in)
		}
	}
	return inputs, nil
}

// identity returns the same text for all paths that lead to a file by symbolic links.
func identity(path string) string {
	absolute, _ := filepath.Abs(path)
	resolved, _ := filepath.EvalSymlinks(absolute)
	return cmp.Or(resolved, path)
}

// pathsUnder returns the files with the names of PostScript under a folder, in order and
// without the hidden ones. Any other operand stands for itself.
func pathsUnder(operand string, fail func(error)) (paths []string) {
	if info, err := os.Stat(operand); operand == "-" || err != nil || !info.IsDir() {
		return []string{operand}
	}
	root := operand + string(filepath.Separator) // so that a link to a folder is entered
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			fail(fmt.Errorf("cannot read %s: %w", path, files.Reason(err)))
		case path != root && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return filepath.SkipDir
			}
		case driver.LanguageOfName(path) == driver.PostScript:
			if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
				paths = append(paths, path)
			}
		}
		return nil
	})
	if len(paths) == 0 {
		fail(fmt.Errorf("%s holds no .ps or .eps file; name any other file itself", operand))
	}
	return paths
}

// refuseToOverwrite fails if -o names a file that is read, but is no operand.
func (inv *invocation) refuseToOverwrite(path string) error {
	if inv.toFile() && identity(path) == identity(inv.path) {
		return fmt.Errorf("-o %s would overwrite an input; name another file", inv.path)
	}
	return nil
}
