package cli

import (
	"slices"

	"github.com/ps0c/ps0c/internal/driver"
)

// loadFlag declares --load, which fills in the words before the command runs.
func (inv *invocation) loadFlag() {
	inv.flags.StringArrayVar(&inv.loaded, "load", nil, "add the definitions in `FILE` to the library, without running it; may be repeated")
}

func (inv *invocation) loadWords() (err error) {
	if len(inv.loaded) == 0 {
		return nil
	}
	if slices.Contains(inv.loaded, "-") && slices.Contains(inv.flags.Args(), "-") {
		return usagef("standard input can be read once: for --load or as the input, not both")
	}
	files := make([]driver.Input, len(inv.loaded))
	for i, path := range inv.loaded {
		if files[i], err = inv.read(path); err != nil {
			return err
		}
	}
	inv.words, err = driver.Load(files, inv.limits)
	return err
}
