// Package check works out what PostScript does to the stack, and holds it to its comments.
//
// [Files] follows whole programs, without running them: it counts the values that each
// procedure takes and leaves, and reports what breaks one of the [Rules]. [Annotate] writes
// what it learns into a file as comments. [Code] is the part of PostScript whose
// effect is known value for value, so that a comment can be proved.
package check

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sort"

	"github.com/ps0c/ps0c/postscript/check/internal/comment"
	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Options say how to check files. The zero value is the usual way.
type Options struct {
	// Declarations hold stack comments, for names that are defined in no file at hand.
	Declarations []*source.File
	Disable      []string // the names of rules that are to report nothing
	Stacks       bool     // keep what [File.StackAt] needs
	Spec         spec.Options
}

// A File is what is known of one file.
type File struct {
	Source     *source.File
	Procedures []Procedure // each /name { … }, at any depth, in order
	// Findings are in order. The first line of a message says what is wrong, and any others show the stacks.
	Findings []source.Diagnostic
	Ignored  int // how many more a comment or [Options.Disable] has silenced

	stacks []infer.Stack
}

// A Status is how much is known of a procedure.
type Status uint8

// The statuses.
const (
	Unknown   Status = iota // its effect was not found
	Inferred                // its effect was found, and it has no stack comment
	Agrees                  // with its comment, in the number of values at least
	Disagrees               // with its comment
)

var statuses = map[infer.Status]Status{infer.Inferred: Inferred, infer.Agrees: Agrees, infer.Disagrees: Disagrees}

// A Procedure is what is known of one named procedure.
type Procedure struct {
	Name            string
	Pos             source.Pos // of the name
	Status          Status
	Effect          string // such as "low high step -- a"; or "", and then Why says why not
	Why             string
	Inputs, Outputs int    // each is -1 unless it is one fixed number
	Exact           *Exact // or nil, unless the body is all [Code]

	end       int // the offset after the closing brace
	commented bool
}

// Files checks the files of one program, which share their definitions, and returns a
// result for each. Read them with [source.Document]. A fault in one is a finding: Files
// fails only on a bad declaration or name of a rule, or if ctx ends.
func Files(ctx context.Context, sources []*source.File, options Options) ([]*File, error) {
	disabled := map[string]bool{}
	for _, name := range options.Disable {
		rule, err := LookupRule(name)
		if err != nil {
			return nil, err
		}
		disabled[rule.Name] = true
	}
	declared, err := declarations(options.Declarations)
	if err != nil {
		return nil, err
	}
	result, err := infer.Analyze(ctx, sources, infer.Options{Declared: declared, Stacks: options.Stacks})
	if err != nil {
		return nil, err
	}
	files := make([]*File, len(result.Files))
	for i, analysed := range result.Files {
		files[i] = newFile(analysed)
		files[i].prove(ctx, analysed, options.Spec)
		files[i].Findings = append(files[i].Findings, falseBlanks(analysed.Source, analysed.Nodes)...)
		files[i].silence(analysed.Nodes, disabled)
	}
	return files, ctx.Err()
}

// declarations reads files of stack comments. Of two that declare a name, the later counts.
func declarations(files []*source.File) (map[string][]comment.Form, error) {
	declared := map[string][]comment.Form{}
	var faults source.ErrorList
	for _, file := range files {
		forms, errs := comment.Declarations(file)
		maps.Copy(declared, forms)
		faults = append(faults, errs...)
	}
	return declared, faults.Err()
}

func newFile(analysed *infer.File) *File {
	f := &File{Source: analysed.Source, Findings: analysed.Findings, stacks: analysed.Stacks}
	for _, p := range analysed.Procedures {
		f.Procedures = append(f.Procedures, Procedure{
			Name: p.Name, Pos: p.Pos, Status: statuses[p.Status], Effect: p.Effect, Why: p.Why,
			Inputs: p.Inputs, Outputs: p.Outputs, end: p.Node.End, commented: len(p.Header.Forms) > 0,
		})
	}
	return f
}

func sortFindings(findings []source.Diagnostic) {
	slices.SortStableFunc(findings, func(a, b source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
}

// StackAt returns the stack after the last token that ends at or before an offset, if it is
// known and [Options.Stacks] was set. The text is names, bottom first, or "-" for none. It
// starts with "..." if more may lie below, and " | " parts alternatives.
func (f *File) StackAt(offset int) (stack string, known bool) {
	offset = min(offset, len(f.Source.Text))
	i := sort.Search(len(f.stacks), func(i int) bool { return f.stacks[i].Offset > offset }) - 1
	if i < 0 {
		return "", false
	}
	// Code that lies between has no stack of its own, and has outdated this one.
	from := f.stacks[i].Offset
	between, _ := syntax.Scan(source.Verbatim("", f.Source.Text[from:min(offset+1, len(f.Source.Text))]), syntax.Options{Data: syntax.NoData})
	if slices.ContainsFunc(between, func(t syntax.Token) bool { return t.Kind != syntax.Comment && from+t.End() <= offset }) {
		return "", false
	}
	return f.stacks[i].Text, true
}
