package repl

import (
	"context"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// checkSpecs checks each definition against its spec, and returns those.
func (l *loop) checkSpecs(ctx context.Context, program *ps0.Program, options spec.Options) ([]*spec.Spec, error) {
	specs, err := spec.OfAll(program, options)
	for i := 0; i < len(specs) && err == nil; i++ {
		if d := program.Definitions[i]; specs[i] != nil {
			if err = specs[i].Check(ctx, d.Body, l.Search.Limits); err != nil {
				err = d.Pos.Wrap(err)
			}
		}
	}
	return specs, err
}

// restate writes s into the text of d, in place of the spec as it was typed.
func restate(d *ps0.Definition, s *spec.Spec) {
	file := d.Text.File
	before, stated := file.Text[d.Text.Start:d.Spec.Start], " "+s.String()+" "
	d.Text = source.Verbatim(file.Name, before+stated+file.Text[d.Spec.End:d.Text.End]).Whole()
	d.Spec = source.Span{File: d.Text.File, Start: len(before), End: len(before) + len(stated)}
}

func (l *loop) define(d *ps0.Definition) {
	verb := "defined "
	if l.words.Lookup(d.Name) != nil {
		verb = "redefined "
	}
	l.words.Add(d)
	l.say(verb + d.Name)
}

func namesOf(definitions []*ps0.Definition) string {
	names := make([]string, len(definitions))
	for i, d := range definitions {
		names[i] = d.Name
	}
	return strings.Join(names, " ")
}

func (l *loop) listWords(context.Context, source.Span) error {
	l.say("built in: " + instructionNames)
	l.say("library:  " + strings.Join(numerals.Library().Names(), " "))
	if own := l.words.Definitions(); len(own) > 0 {
		l.say("yours:    " + namesOf(own))
	}
	return nil
}

func (l *loop) show(ctx context.Context, word source.Span) error {
	name := word.Text()
	d := l.words.Lookup(name)
	if d == nil {
		private := numerals.Definitions()
		if i := slices.IndexFunc(private, func(d *ps0.Definition) bool { return d.Name == name }); i >= 0 {
			d = private[i]
		}
	}
	switch builtin := ps0.Builtin(name); {
	case d != nil:
		l.say(d.Text.Text())
	case builtin != nil:
		effect, err := spec.Effect(ctx, ps0.Code{builtin}, l.Search.Limits)
		if err != nil {
			return err
		}
		l.say(name + " ( " + effect.String() + " ) is built in")
	default:
		return word.Pos().Errorf("unknown word %.40q%s", name, source.Hint(name, l.words.Names()))
	}
	return nil
}
