// Package infer works out what each procedure of some PostScript files does to the
// stack, and finds where that cannot be what was meant.
//
// It runs code on abstract values, along every path at once. Paths that leave the
// stack equally high are merged, so their number stays small. A procedure is run
// once, and its callers use its summary.
//
// Where it cannot follow the code, the effect is unknown. It assumes only this:
//   - a variable holds data, unless it is seen to be given a procedure, or its name says so;
//   - an operand of unknown type is a number where a matrix could stand too, as for translate, unless its name says so;
//   - forall runs over what its body can take without a leak: a dictionary, or else an array or a string;
//   - "read pop" and "token pop" find what they read;
//   - a name means what the files define it as, whatever dictionaries are open.
package infer

import (
	"cmp"
	"context"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/check/internal/comment"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// The rules under which findings are reported.
const (
	RuleBranches          = "branches"
	RuleLoopLeak          = "loop-leak"
	RuleUnderflow         = "underflow"
	RuleComment           = "comment"
	RuleLineComment       = "line-comment"
	RuleType              = "type"
	RuleDefWithoutExch    = "def-without-exch"
	RuleBeginEnd          = "begin-end"
	RuleGsaveGrestore     = "gsave-grestore"
	RuleRollOperands      = "roll-operands"
	RuleSyntax            = "syntax"
	RuleUnreadableComment = "unreadable-comment"
)

// The limits that keep the cost linear. Past one, a procedure is unknown.
const (
	// MaxPaths bounds the paths that are followed at once, which differ in the height of a stack.
	MaxPaths = 16
	// MaxDepth bounds procedures that run inside one another, which are followed by recursion.
	MaxDepth = 400
	// MaxCount bounds the count of index, copy, roll and the like.
	MaxCount = 1000
	// The work on one procedure is at most baseWork, and workPerByte for each byte of its text, up to maxWork.
	baseWork, workPerByte, maxWork = 5000, 20, 1_000_000
)

// Options say what else is known, and what else is wanted.
type Options struct {
	Declared map[string][]comment.Form // the effects of names that are defined elsewhere
	Stacks   bool                      // fill in [File.Stacks]
}

// A Result has a File for each source.
type Result struct{ Files []*File }

// A File is what was found in one source. Each list is in the order of the text.
type File struct {
	Source     *source.File
	Nodes      []syntax.Node
	Procedures []*Procedure
	Findings   []source.Diagnostic
	Stacks     []Stack
}

// A Stack is a picture of the stack after a token, where that is known.
type Stack struct {
	Offset int    // the end of the token, or of an opening brace
	Text   string // bottom first; "-" is nothing, "..." is what is not known, and a bar parts paths
}

// A Status says how much is known of a procedure.
type Status uint8

// The statuses.
const (
	Unknown   Status = iota
	Inferred         // it has no comment to hold it to
	Agrees           // with its comment
	Disagrees        // with its comment
)

// A Procedure is one that follows a literal name.
type Procedure struct {
	Name            string
	Pos             source.Pos
	Node            *syntax.Procedure
	Header          comment.Header
	Status          Status
	Effect          string // or "" if it is unknown
	Inputs, Outputs int    // -1 unless it is one fixed number
	Why             string // it is unknown
	Redefined       bool   // it uses the name of an operator that has another meaning
}

// rounds is how often the files are gone through. The first only finds their definitions.
const rounds = 2

// Analyze goes through files that share their definitions. It fails only if ctx ends.
func Analyze(ctx context.Context, sources []*source.File, options Options) (*Result, error) {
	p := &program{ctx: ctx, options: options, codes: map[*syntax.Procedure]*code{}, builtIns: map[*postscript.Operator]*meaning{}}
	result := new(Result)
	for _, text := range sources {
		f := p.read(text)
		p.files, result.Files = append(p.files, f), append(result.Files, &f.File)
	}
	for round := 1; round <= rounds && ctx.Err() == nil; round++ {
		p.goThrough(round == rounds)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, f := range result.Files {
		slices.SortStableFunc(f.Findings, func(a, b source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
		slices.SortFunc(f.Stacks, func(a, b Stack) int { return cmp.Compare(a.Offset, b.Offset) })
	}
	return result, nil
}

// A program is the files that are analysed together.
type program struct {
	ctx      context.Context
	options  Options
	files    []*file
	codes    map[*syntax.Procedure]*code
	builtIns map[*postscript.Operator]*meaning

	// What follows is made anew in each round.
	last       bool        // findings are wanted
	known      definitions // from the round before
	found      definitions // in this one
	summaries  map[*code]*summary
	active     []*summary // being worked out, outermost first
	depth      int
	recursions int // procedures that have been followed again
}

// goThrough makes one round.
func (p *program) goThrough(last bool) {
	p.recursions = 0
	p.last, p.summaries, p.known, p.found = last, map[*code]*summary{}, p.found, definitions{}
	for _, f := range p.files {
		f.meanings, f.latest = map[string]*meaning{}, map[string]*binding{}
	}
	for _, f := range p.files {
		p.followTopLevel(f)
	}
	if p.known == nil {
		// The first round's top levels had to do without any definition that came later.
		p.known, p.summaries = p.found.clone(), map[*code]*summary{}
		for _, f := range p.files {
			clear(f.meanings)
		}
	}
	for _, f := range p.files {
		for _, c := range f.named {
			if s := p.summaryOf(c); last {
				f.Findings, f.Stacks = append(f.Findings, s.findings...), append(f.Stacks, s.stacks...)
				s.describe(c.procedure)
			}
		}
	}
}
