package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// Undo is the move that takes back the last word of a program.
const Undo = ":undo"

// A PursueRequest asks where a program stands against a goal. It is the interactive
// loop for a front end that keeps nothing but the program's text.
type PursueRequest struct {
	Input  Input
	Goal   string   // a spec
	Moves  []string // made first: each is code to add, or [Undo]
	Hint   bool
	Plan   []string // of the last [Progress]
	Search Search
}

// Progress is where a program stands against its goal.
type Progress struct {
	Program  string              `json:"program"` // after the moves
	Now      Picture             `json:"now"`
	Wanted   Picture             `json:"wanted"`
	Words    []string            `json:"words"` // worth offering as moves
	CanUndo  bool                `json:"canUndo"`
	Met      bool                `json:"met"`
	Plan     []string            `json:"plan"`   // the moves of the last hint that are still to make
	Hinted   bool                `json:"hinted"` // the first of them is the hint
	Note     string              `json:"note"`   // on the hint, or on the goal that is met
	Findings []source.Diagnostic `json:"-"`      // faults of the program, and refused moves
}

const (
	shuffleWords = "pop copy swap cons quote exec {pop} {copy} {swap}"
	formulaWords = "pop copy swap over rot add sub mul div mod 1 2"
)

// A pursuit is a program's text, replayed against a goal.
type pursuit struct {
	file    *source.File
	program *ps0.Program
	goal    *synth.Goal
	fault   error // of the text; the goal is as the words before it leave it
}

// Pursue shows the progress of a program, and shows it again if a search adds a note.
func Pursue(ctx context.Context, r PursueRequest, show func(Progress)) error {
	var findings []source.Diagnostic
	read := reader{limits: r.Search.Limits, warn: func(d source.Diagnostic) { findings = append(findings, d) }}
	s, err := read.mainSpec(r.Goal)
	if err != nil {
		return err
	}
	if _, err := symbolic.Sorts(s); err != nil {
		return err
	}
	synthesizer := synth.New(r.Search.Options)
	replay := func(text string) pursuit {
		return replayPursuit(ctx, read, synthesizer, s, source.New(r.Input.Name, text))
	}
	p := replay(r.Input.Text)
	for _, move := range r.Moves {
		next := replay(p.textAfter(move))
		if move == Undo || next.fault == nil {
			if p = next; len(r.Plan) > 0 && r.Plan[0] == move {
				r.Plan = r.Plan[1:]
			}
		} else if p.fault == nil {
			refusal := source.Diagnose(next.fault)[0].Err
			findings = append(findings, source.Diagnose(fmt.Errorf("%s is refused, and nothing has changed: %v", move, refusal))...)
		}
	}
	progress := p.progress(ctx, findings)
	progress.Plan = append([]string{}, r.Plan...)
	if show(progress); p.fault != nil || !progress.Met && !r.Hint {
		return nil
	}
	if progress.Met {
		best, err := synthesizer.Synthesize(ctx, s)
		if err != nil {
			return err
		}
		progress.Note = CompareMet(p.program.Main, best, inWords)
	} else if progress.Plan, progress.Note, err = p.hint(ctx, read, r.Plan); err != nil {
		return err
	}
	progress.Hinted = !progress.Met
	show(progress)
	return nil
}

func replayPursuit(ctx context.Context, read reader, synthesizer *synth.Synthesizer, s *spec.Spec, file *source.File) pursuit {
	p := pursuit{file: file, goal: synthesizer.NewGoal(s)}
	if p.program, p.fault = read.program(file); p.fault != nil {
		return p
	}
	// In one piece the step limit covers it all, and a formula is proved once.
	if p.fault = p.goal.Apply(ctx, p.program.Main); p.fault == nil {
		return p
	}
	if _, stuck := errors.AsType[*ps0.StuckError](p.fault); stuck && !s.Computes() {
		_, p.fault = p.program.Run(ctx, s.Stack(), read.limits) // the same error, with its place
		for _, word := range p.program.Main {
			if p.goal.Apply(ctx, ps0.Code{word}) != nil {
				break
			}
		}
	}
	return p
}

func (p pursuit) canUndo() bool { return p.program != nil && len(p.program.Main) > 0 }

func (p pursuit) textAfter(move string) string {
	text := strings.TrimRight(p.file.Text, " \t")
	switch lastLine := text[strings.LastIndexByte(text, '\n')+1:]; {
	case move == Undo:
		return p.undone()
	case lastLine == "":
		return text + move
	case strings.ContainsAny(lastLine, "%#"):
		return text + "\n" + move
	}
	return text + " " + move
}

// undone returns the text without the last word of its main program.
func (p pursuit) undone() string {
	if !p.canUndo() {
		return p.file.Text
	}
	last := p.program.LastWord()
	before, after := p.file.Text[:last.Start], p.file.Text[last.End:]
	if !strings.HasPrefix(after, ":") {
		before = strings.TrimRight(before, " ")
	}
	return before + after
}

func (p pursuit) progress(ctx context.Context, findings []source.Diagnostic) Progress {
	g, s := p.goal, p.goal.Spec()
	paint, words := newPainter(s.Stack()), shuffleWords
	if s.Computes() {
		paint.names, words = nameInFormula, formulaWords
	}
	findings = append(findings, source.Diagnose(p.fault)...)
	if lost := g.Lost(); len(lost) > 0 {
		dropped := fmt.Errorf("the goal needs %s, which the program has dropped", strings.Join(lost, ", "))
		findings = append(findings, source.Diagnostic{Severity: source.SeverityWarning, Err: dropped})
	}
	return Progress{
		Program: p.file.Text, Now: paint.picture(ctx, g.Stack(), g.Rest()), Wanted: paint.picture(ctx, g.Wanted(), s.Rest),
		Words: strings.Fields(words), CanUndo: p.canUndo(), Met: p.fault == nil && g.Met(), Findings: findings,
	}
}

// hint returns the moves of a finish. Whoever follows the advice must never be told of
// a longer way, so the plan of the last hint stands unless the search beats it.
func (p pursuit) hint(ctx context.Context, read reader, plan []string) (moves []string, note string, err error) {
	finish, err := FinishGoal(ctx, p.goal)
	if err != nil {
		return nil, "", err
	}
	if old, err := read.program(source.New("", strings.Join(plan, " "))); err == nil && len(plan) > 0 && p.goal.Apply(ctx, old.Main) == nil {
		meets, shorter := p.goal.Met(), old.Main.Size() < finish.Program.Size()
		if p.goal.Undo(); p.goal.Spec().Computes() {
			shorter = len(old.Main) <= len(finish.Program)
		}
		if meets && shorter {
			finish.Program = old.Main
		}
	}
	code, note, err := MovesOf(p.goal, finish)
	for _, t := range code {
		move, err := ps0.Printer{Words: true, MaxOutput: read.limits.Output}.Code(ps0.Code{t})
		if err != nil {
			return nil, "", err
		}
		moves = append(moves, move)
	}
	return moves, note, err
}

func inWords(code ps0.Code) string {
	const width = 500
	text, _ := ps0.Printer{Words: true, Width: width}.Code(code) // the cut comes before the limit
	return cmp.Or(text, "(nothing)")
}
