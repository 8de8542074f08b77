package proof

import (
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/emit/coq/coqwrite"
)

// A file is a Coq text that is being written.
type file struct {
	strings.Builder
	parts int // defined so far
}

func (out *file) printf(format string, args ...any) { fmt.Fprintf(out, format, args...) }

// source defines the program that the theorem is about.
func (out *file) source(p arith.Program) {
	out.printf("\n%s\n", coqwrite.Comment(p.String()))
	out.program("source", p)
}

func (out *file) program(name string, p arith.Program) {
	if p.Expr != nil {
		out.printf("Definition %s : expr :=\n  %s.\n", name, out.expr(p.Expr))
	} else {
		out.printf("Definition %s : command :=\n  %s.\n", name, out.block(p.Block, "    "))
	}
}

// block returns the term for b, with a line for each command.
func (out *file) block(b arith.Block, indent string) string {
	const longest = 500 // Coq's parser recurses on each item of a list
	var text strings.Builder
	for i, command := range b {
		if i > 0 && i%longest == 0 {
			text.WriteString("] ++ [")
		} else if i > 0 {
			text.WriteString(";")
		}
		switch c := command.(type) {
		case *arith.Assign:
			fmt.Fprintf(&text, "\n%sAssign %s (%s)", indent, quote(c.Name), out.expr(c.Value))
		case *arith.Repeat:
			fmt.Fprintf(&text, "\n%sRepeat (%s) (%s)", indent, out.expr(c.Count), out.block(c.Body, indent+"  "))
		}
	}
	if len(b) > longest {
		return "block ([" + text.String() + "])"
	}
	return "block [" + text.String() + "]"
}

// expr returns the term for root. It first defines each long part, since Coq's parser recurses.
func (out *file) expr(root arith.Expr) string {
	const longest = 1000
	var done []string
	for e, phase := range arith.Walk(root, nil) {
		if phase != arith.After {
			continue
		}
		var text string
		switch top := len(done) - 1; e := e.(type) {
		case *arith.Num:
			text = "Num " + e.String()
		case *arith.Var:
			text = "Var " + quote(e.Name)
		case *arith.Binary:
			text, done = fmt.Sprintf("Binary %s (%s) (%s)", opNames[e.Op], done[top-1], done[top]), done[:top-1]
		case *arith.Let:
			text, done = fmt.Sprintf("LetIn %s (%s) (%s)", quote(e.Name), done[top-1], done[top]), done[:top-1]
		}
		if len(text) > longest {
			out.parts++
			out.printf("Definition part%d : expr :=\n  %s.\n", out.parts, text)
			text = fmt.Sprint("part", out.parts)
		}
		done = append(done, text)
	}
	return done[0]
}
