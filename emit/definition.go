package emit

import (
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// Definition returns synthesised PostScript as the definition of s, with its effect as a comment.
func Definition(s *spec.Spec, code synth.Native) Output {
	var w syntax.Writer
	w.Line("% " + s.String() + "  % " + code.Summary())
	w.Line(slices.Concat([]string{syntax.LiteralName(s.Name)}, syntax.Braced(code.Tokens), []string{"bind def"})...)
	return Output{Text: w.String(), Warnings: hidingWarnings(s.Name, s.Pos)}
}

// hidingWarnings returns a warning if defining name would hide a part of PostScript.
func hidingWarnings(name string, at source.Pos) []*source.Error {
	if postscript.Lookup(name) == nil {
		return nil
	}
	return []*source.Error{at.Warnf("hides-operator", "/%s hides the PostScript operator of that name", name).AsError()}
}
