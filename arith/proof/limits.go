package proof

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/ps0c/ps0c/arith"
)

// Limits that keep a proof about PS0, or about rewrites, within what coqc checks in a
// minute or so, on its usual stack of 8 MiB.
const (
	maxNodes       = 4000
	maxLoopNesting = 100
	// The last shuffle is proved by running it on the whole stack.
	maxVariables = 100
	// A numeral is a term that is up to four times as deep as its number has bits.
	maxNumberDigits = 300
	maxAllDigits    = 20_000
)

// ErrTooLarge is in each error for a program whose rewrites or PS0 are past a limit.
var ErrTooLarge = errors.New("the program is too large for Coq to check")

func tooLarge(most string, limits ...any) error {
	return fmt.Errorf("%w: the most is %s", ErrTooLarge, fmt.Sprintf(most, limits...))
}

// A size is how much of each limit a program uses.
type size struct{ nodes, nesting, longestNumber, digits, longestName, nameBytes int }

func (s *size) name(name string) {
	s.longestName, s.nameBytes = max(s.longestName, len(name)), s.nameBytes+len(name)
}

func (s *size) commands(b arith.Block, nesting int) {
	s.nodes, s.nesting = s.nodes+len(b), max(s.nesting, nesting)
	for _, command := range b {
		switch c := command.(type) {
		case *arith.Assign:
			s.name(c.Name)
		case *arith.Repeat:
			s.commands(c.Body, nesting+1)
		}
	}
}

// checkProgram returns an error if Coq could not check a proof about p.
func checkProgram(p arith.Program) error {
	var s size
	s.commands(p.Block, 0)
	for e := range nodes(p) {
		if s.nodes++; s.nodes > maxNodes {
			break
		}
		switch e := e.(type) {
		case *arith.Num:
			digits := len(e.String())
			s.longestNumber, s.digits = max(s.longestNumber, digits), s.digits+digits
		case *arith.Var:
			s.name(e.Name)
		case *arith.Let:
			s.name(e.Name)
		}
	}
	switch {
	case s.nodes > maxNodes:
		return tooLarge("%d commands, operators and operands, before and after each rewrite", maxNodes)
	case s.nesting > maxLoopNesting:
		return tooLarge("%d loops inside each other", maxLoopNesting)
	case s.longestNumber > maxNumberDigits || s.digits > maxAllDigits:
		return tooLarge("%d digits in a number, and %d in all", maxNumberDigits, maxAllDigits)
	case s.longestName > maxName || s.nameBytes > maxNameBytes:
		return tooLarge("%d bytes in a name, and %d in all uses of names", maxName, maxNameBytes)
	}
	return nil
}

// checkFolding returns an error if a constant of p is too long. To check a rewrite, Coq works out every one.
func checkFolding(ctx context.Context, p arith.Program) error {
	isConstant := func(e arith.Expr) bool { _, ok := e.(*arith.Num); return ok }
	for e := range nodes(arith.Fold(ctx, p, arith.Options{MaxDigits: maxNumberDigits})) {
		if b, ok := e.(*arith.Binary); ok && isConstant(b.Left) && isConstant(b.Right) && ctx.Err() == nil {
			return tooLarge("%d digits in the value of a constant part", maxNumberDigits)
		}
	}
	return ctx.Err()
}

// nodes yields every part of every expression of p.
func nodes(p arith.Program) iter.Seq[arith.Expr] {
	return func(yield func(arith.Expr) bool) {
		for _, root := range appendRoots(nil, p) {
			for e, phase := range arith.Walk(root, nil) {
				if phase == arith.After && !yield(e) {
					return
				}
			}
		}
	}
}

func appendRoots(roots []arith.Expr, p arith.Program) []arith.Expr {
	if p.Expr != nil {
		return append(roots, p.Expr)
	}
	for _, command := range p.Block {
		switch c := command.(type) {
		case *arith.Assign:
			roots = append(roots, c.Value)
		case *arith.Repeat:
			roots = appendRoots(append(roots, c.Count), arith.Program{Block: c.Body})
		}
	}
	return roots
}
