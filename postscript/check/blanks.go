package check

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// falseBlanks reports the first character on each line that looks like a space or like nothing,
// but is part of a name to an interpreter. Such come with code that is pasted from a web page.
func falseBlanks(file *source.File, nodes []syntax.Node) (findings []source.Diagnostic) {
	lastLine := 0
	for t := range syntax.Tokens(nodes) {
		if t.Kind != syntax.Word && t.Kind != syntax.Literal {
			continue
		}
		at := strings.IndexFunc(t.Text, func(r rune) bool {
			return r >= utf8.RuneSelf && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r))
		})
		if at < 0 {
			continue
		}
		line, _ := file.At(t.Start).LineColumn()
		if line == lastLine {
			continue
		}
		lastLine = line
		r, width := utf8.DecodeRuneInString(t.Text[at:])
		fix := &source.Fix{Span: source.Span{File: file, Start: t.Start + at, End: t.Start + at + width}}
		if unicode.IsSpace(r) {
			fix.Text = " "
		}
		findings = append(findings, source.Diagnostic{
			Span: fix.Span, Severity: source.SeverityWarning, Rule: infer.RuleSyntax, Fix: fix,
			Err: fmt.Errorf("%U looks blank, but an interpreter does not skip it", r),
		})
	}
	return findings
}
