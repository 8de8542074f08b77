// Package stack is the stack machine of the courses on verified compilation, in
// four dialects, with a compiler from arith's expressions.
package stack

import (
	"math/big"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/ps0/source"
)

// A Dialect is one course's names for the instructions, and its rules for what goes wrong.
type Dialect uint8

// The dialects. In the first two the left operand is on top, and too few values
// or an unbound variable is an error. In the others the right operand is on top, too
// few values leave the stack as it is, and an unbound variable is 0.
const (
	CPDT Dialect = iota // Chlipala, Certified Programming with Dependent Types
	SPSC                // Zholtkevych's simple programmable stack calculator
	FRAP                // Chlipala, Formal Reasoning About Programs
	SF                  // Pierce and others, Software Foundations
)

func (d Dialect) String() string { return DialectNames()[d] }

// DialectNames returns the name of each dialect, in order.
func DialectNames() []string { return []string{"cpdt", "spsc", "frap", "sf"} }

// LeftOnTop reports whether an operator finds its left operand on top.
func (d Dialect) LeftOnTop() bool { return d == CPDT || d == SPSC }

// Strict reports whether too few values, or an unbound variable, is an error.
func (d Dialect) Strict() bool { return d == CPDT || d == SPSC }

// BareOperators reports whether each operator is an instruction of its own, and not the operand of one.
func (d Dialect) BareOperators() bool { return spellings[d].kinds[Apply] == "" }

// A Kind is a kind of instruction.
type Kind uint8

// The kinds of instruction. The last two serve let.
const (
	Const  Kind = iota // pushes Value
	Load               // pushes the value of Name
	Apply              // replaces the top two values with the result of Op
	Bind               // pops a value and binds Name to it
	Unbind             // undoes the last Bind
)

// An Instruction is one step of the machine.
type Instruction struct {
	Kind  Kind
	Op    arith.Op
	Value *big.Int
	Name  string
	Pos   source.Pos
}

// A spelling is how a dialect writes each kind of instruction, and each operator.
type spelling struct {
	kinds [5]string
	ops   [6]string
}

var spellings = [...]spelling{
	CPDT: {[...]string{"iConst", "iVar", "iBinop", "iLet", "iEndLet"}, [...]string{"Plus", "Minus", "Times", "Div", "Mod", "Gcd"}},
	SPSC: {[...]string{"save", "load", "eval", "bind", "unbind"}, [...]string{"PLUS", "MINUS", "MULT", "DIV", "MOD", "GCD"}},
	FRAP: {[...]string{"PushConst", "PushVar", "", "Bind", "Unbind"}, [...]string{"Add", "Subtract", "Multiply", "Divide", "Modulo", "Gcd"}},
	SF:   {[...]string{"SPush", "SLoad", "", "SBind", "SUnbind"}, [...]string{"SPlus", "SMinus", "SMult", "SDiv", "SMod", "SGcd"}},
}

// Format returns the text of an instruction.
func (d Dialect) Format(i Instruction) string {
	word := spellings[d].kinds[i.Kind]
	switch i.Kind {
	case Const:
		return word + " " + i.Value.String()
	case Load, Bind:
		return word + " " + arith.QuoteName(i.Name)
	case Apply:
		return strings.TrimSpace(word + " " + spellings[d].ops[i.Op])
	}
	return word
}

// A Listing is a program for the machine.
type Listing struct {
	Dialect      Dialect
	Instructions []Instruction
}

// String returns the instructions, a line each.
func (l Listing) String() string {
	var lines strings.Builder
	for _, i := range l.Instructions {
		lines.WriteString(l.Dialect.Format(i))
		lines.WriteByte('\n')
	}
	return lines.String()
}

// Compile returns code that leaves exactly the value of e on top of any stack.
func Compile(e arith.Expr, d Dialect) Listing {
	// Counting first spares a long listing the garbage of growing.
	length := 0
	for e, phase := range arith.Walk(e, nil) {
		if _, isLet := e.(*arith.Let); phase == arith.After || isLet && phase == arith.Between {
			length++
		}
	}
	code := make([]Instruction, 0, length)
	for e, phase := range arith.Walk(e, func(*arith.Binary) bool { return d.LeftOnTop() }) {
		switch e := e.(type) {
		case *arith.Num:
			code = append(code, Instruction{Kind: Const, Value: e.Value})
		case *arith.Var:
			code = append(code, Instruction{Kind: Load, Name: e.Name, Pos: e.Pos})
		case *arith.Binary:
			if phase == arith.After {
				code = append(code, Instruction{Kind: Apply, Op: e.Op, Pos: e.Pos})
			}
		case *arith.Let:
			if phase == arith.Between {
				code = append(code, Instruction{Kind: Bind, Name: e.Name})
			} else if phase == arith.After {
				code = append(code, Instruction{Kind: Unbind})
			}
		}
	}
	return Listing{d, code}
}
