package main_test

import (
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ps0c/ps0c/internal/testenv"
)

// The example is for the stock testscript command, so it gets no commands, conditions or files of ours.
func TestExampleSuite(t *testing.T) {
	testenv.Need(t, "gs")
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join(testenv.Root(t), "examples", "suite"),
		RequireExplicitExec: true,
		UpdateScripts:       *update,
	})
}
