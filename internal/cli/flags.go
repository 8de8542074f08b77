package cli

import (
	"io"
	"time"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/synth"
)

// defaultMaxInput is far above real use, and stops an endless stream.
const defaultMaxInput = 64 << 20

// ioFlags declares how a command gets its input and where its output goes.
func (inv *invocation) ioFlags(what string) {
	inv.flags.StringVarP(&inv.text, "text", "e", "", "take `TEXT` as the "+what+", in place of a file")
	inv.flags.StringVarP(&inv.path, "output", "o", "", "write to `FILE`, whole or not at all")
}

// limitFlags declares the limits on reading and printing, and those on a run unless the command has.
func (inv *invocation) limitFlags() {
	if inv.flags.Lookup("max-steps") == nil {
		inv.count(&inv.limits.Steps, "max-steps", ps0.DefaultMaxSteps, "the most steps of one run")
	}
	if inv.flags.Lookup("max-memory") == nil {
		inv.bytes(&inv.limits.Memory, "max-memory", min(ps0.DefaultMaxMemory, inv.memory), "the most memory for reading, for one run, or for printing")
	}
	inv.count(&inv.limits.Size, "max-size", ps0.DefaultMaxSize, "the largest program, with its words expanded")
	inv.count(&inv.limits.Nesting, "max-nesting", ps0.DefaultMaxNesting, "the most brackets open at once")
	inv.bytes(&inv.maxInput, "max-input", defaultMaxInput, "the largest input")
	inv.bytes(&inv.limits.Output, "max-output", ps0.DefaultMaxOutput, "the largest printed result")
}

// topFlag declares --top, and returns whether it says left.
func (inv *invocation) topFlag() func() bool {
	top := inv.choice("top", "the side on which specs have the top of the stack", "right", "left", "right")
	return func() bool { return top.word == "left" }
}

// searchFlags declares how hard to search, and returns the options that say so.
func (inv *invocation) searchFlags() func() (driver.Search, error) {
	options := driver.Search{Options: synth.Options{MaxMemoryName: "--max-memory"}, Begin: inv.progress.Begin}
	inv.flags.Float64Var(&options.Effort, "effort", 1, "multiply the work of each search by `N`; 0 constructs without searching")
	inv.flags.DurationVar(&options.Timeout, "timeout", 0, "search each until it is proved or `D`, such as 30s, has passed")
	inv.flags.IntVar(&options.Workers, "workers", 0, "search on `N` cores (default all)")
	inv.bytes(&options.MaxMemory, "max-memory", min(synth.DefaultMaxMemory, inv.memory/2), "the most memory of a search; reaching it ends the proof")
	return func() (driver.Search, error) {
		const maxWorkers = 1024
		switch {
		case !(options.Effort >= 0):
			return options, usagef("--effort must be 0 or more")
		case options.Timeout < 0 || inv.flags.Changed("timeout") && options.Timeout < time.Microsecond:
			return options, usagef("--timeout must be more than 0")
		case options.Workers < 0 || options.Workers > maxWorkers:
			return options, usagef("--workers must be from 1 to %d", maxWorkers)
		case options.Effort == 0:
			options.Effort = synth.NoSearch
		}
		// A small cap on the search must not stop the run that checks its answer.
		inv.limits.Memory = max(options.MaxMemory, min(ps0.DefaultMaxMemory, inv.memory))
		options.Limits, options.Progress = inv.limits, inv.progress.Update
		return options, nil
	}
}

// optional declares a flag that takes a text, and returns the way to get it, or nil if it is not given.
func (inv *invocation) optional(name, usage string) func() *string {
	text := inv.flags.String(name, "", usage)
	return func() *string {
		if inv.flags.Changed(name) {
			return text
		}
		return nil
	}
}

func (inv *invocation) specFlag() func() *string {
	return inv.optional("spec", "the `SPEC` of the main program")
}

// startFlags declares --stack and --decode.
func (inv *invocation) startFlags(usage string) (stack func() *string, decode *choice) {
	stack = inv.optional("stack", "start on these `VALUES`, bottom first: names are symbols"+usage)
	return stack, inv.choice("decode", "print values as numbers or as booleans"+usage, "", "nat", "bool")
}

// traceTo returns where a trace goes, or nil if none is wanted.
func (inv *invocation) traceTo(wanted bool) io.Writer {
	if wanted {
		return inv.out
	}
	return nil
}
