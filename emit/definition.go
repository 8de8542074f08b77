package emit

import (
	"slices"
	"strings"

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

// CalculatorFunction returns code for [synth.Type4] as the stream of a function in a PDF.
func CalculatorFunction(s *spec.Spec, code synth.Native) Output {
	var w syntax.Writer
	w.Line("% " + s.String() + "  % " + code.Summary())
	w.Line(syntax.Braced(code.Tokens)...)
	return Output{Text: w.String()}
}

// forthBrackets keeps a formula from ending the comment that it stands in.
var forthBrackets = strings.NewReplacer("(", "[", ")", "]")

// ForthDefinition returns code for [synth.Forth] as the definition of s.
func ForthDefinition(s *spec.Spec, code synth.Native) Output {
	var w syntax.Writer
	w.Tokens(": " + s.Name + " ( " + forthBrackets.Replace(s.String()) + " )") // a comment must end on its line
	w.Tokens(code.Tokens...)
	w.Line(";  \\ " + code.Summary())
	out := Output{Text: w.String()}
	if synth.Forth.Uses(strings.ToLower(s.Name)) {
		out.Warnings = append(out.Warnings, s.Pos.Warnf("hides-operator", "%s hides the Forth word of that name, which later definitions may need", s.Name).AsError())
	}
	return out
}

// hidingWarnings returns a warning if defining name would hide a part of PostScript.
func hidingWarnings(name string, at source.Pos) []*source.Error {
	if postscript.Lookup(name) == nil {
		return nil
	}
	return []*source.Error{at.Warnf("hides-operator", "/%s hides the PostScript operator of that name", name).AsError()}
}
