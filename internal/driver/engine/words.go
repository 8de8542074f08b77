package engine

import (
	"context"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// restate writes s into the text of d, in place of the spec as it was typed.
func restate(d *ps0.Definition, s *spec.Spec) {
	file := d.Text.File
	before, stated := file.Text[d.Text.Start:d.Spec.Start], " "+s.String()+" "
	d.Text = source.Verbatim(file.Name, before+stated+file.Text[d.Spec.End:d.Text.End]).Whole()
	d.Spec = source.Span{File: d.Text.File, Start: len(before), End: len(before) + len(stated)}
}

func (e *Engine) define(d *ps0.Definition) {
	verb := "defined "
	if slices.Contains(e.words.Definitions(), e.words.Lookup(d.Name)) {
		verb = "redefined "
	}
	e.words.Add(d)
	e.say(verb + d.Name)
}

func namesOf(definitions []*ps0.Definition) string {
	names := make([]string, len(definitions))
	for i, d := range definitions {
		names[i] = d.Name
	}
	return strings.Join(names, " ")
}

func (e *Engine) listWords(context.Context, source.Span) error {
	e.say("built in: " + instructionNames)
	e.say("library:  " + strings.Join(e.options.Words.Names(), " "))
	if own := e.words.Definitions(); len(own) > 0 {
		e.say("yours:    " + namesOf(own))
	}
	return nil
}

func (e *Engine) show(ctx context.Context, word source.Span) error {
	name := word.Text()
	d := e.words.Lookup(name)
	if d == nil {
		private := numerals.Definitions()
		if i := slices.IndexFunc(private, func(d *ps0.Definition) bool { return d.Name == name }); i >= 0 {
			d = private[i]
		}
	}
	switch builtin := ps0.Builtin(name); {
	case d != nil:
		e.say(d.Text.Text())
	case builtin != nil:
		effect, err := spec.Effect(ctx, ps0.Code{builtin}, e.limits)
		if err != nil {
			return err
		}
		e.say(name + " ( " + effect.String() + " ) is built in")
	default:
		return word.Pos().Errorf("unknown word %.40q%s", name, source.Hint(name, e.words.Names()))
	}
	return nil
}
