package driver

import (
	"github.com/ps0c/ps0c/ps0"
)

// An ExpandRequest asks for a PS0 program in the six words and braces alone.
type ExpandRequest struct {
	Input  Input
	Exact  bool // show how pairs are grouped
	Limits ps0.Limits
	Words  ps0.Library // from [Load], or nil for the library alone
}

// Expand returns the main program with every word and number replaced by what it stands for.
func Expand(r ExpandRequest) (string, error) {
	program, err := reader{words: r.Words, limits: r.Limits}.program(r.Input.file())
	if err != nil {
		return "", err
	}
	return ps0.Printer{Exact: r.Exact, MaxOutput: r.Limits.Output, MaxMemory: r.Limits.Memory}.Code(program.Main)
}
