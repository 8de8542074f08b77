package check

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

type valueKind uint8

const (
	integerKind valueKind = iota
	realKind
	booleanKind
)

// A value is an integer or a real of 32 bits, or a boolean, whose number is 0 or 1.
type value struct {
	kind   valueKind
	number float64
}

// PostScript's errors.
var (
	errType      = errors.New("typecheck")
	errRange     = errors.New("rangecheck")
	errUndefined = errors.New("undefinedresult")
)

// errUnportable stops a run on which interpreters disagree, as when an integer outgrows 32 bits.
var errUnportable = errors.New("the result depends on the interpreter")

func boolean(b bool) value {
	if b {
		return value{booleanKind, 1}
	}
	return value{booleanKind, 0}
}

// number rounds x to a value of the given kind.
func number(kind valueKind, x float64) (value, error) {
	const leastNormal = 0x1p-126
	switch size := math.Abs(x); {
	case x == 0:
		return value{kind, 0}, nil
	case kind == integerKind && size <= math.MaxInt32:
		return value{kind, x}, nil
	case kind == realKind && size >= leastNormal && size <= math.MaxFloat32:
		return value{kind, float64(float32(x))}, nil
	}
	return value{}, errUnportable
}

// valueOf returns the value of a number, true or false. An integer too long for 32 bits stays whole.
func valueOf(t syntax.Token) (value, error) {
	switch {
	case t.Kind == syntax.Word:
		return boolean(t.Text == "true"), nil
	case t.Kind == syntax.Integer:
		return value{integerKind, float64(t.Value())}, nil
	case (strings.Contains(t.Text, "#") || !strings.ContainsAny(t.Text, ".eE")) && math.Abs(t.Float()) < 1<<53:
		return value{integerKind, t.Float()}, nil
	case strings.Contains(t.Text, "#") || !strings.ContainsAny(t.Text, ".eE") || math.Abs(t.Float()) > math.MaxFloat32:
		return value{}, errors.New("limitcheck: the number is too large")
	}
	return value{realKind, float64(float32(t.Float()))}, nil
}

// constantValue is [valueOf] for a constant of a formula.
func constantValue(e *formula.Expr) (value, error) {
	if e.Name == "true" || e.Name == "false" {
		return boolean(e.Name == "true"), nil
	}
	return valueOf(syntax.Token{Kind: syntax.Real, Text: e.Name})
}

// String returns a token that reads back as v.
func (v value) String() string {
	switch v.kind {
	case booleanKind:
		return strconv.FormatBool(v.number != 0)
	case integerKind:
		return strconv.FormatInt(int64(v.number), 10)
	}
	text := strconv.FormatFloat(v.number, 'g', -1, 32)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

// equals is PostScript's eq, to which 1 and 1.0 are the same.
func (v value) equals(w value) bool {
	return v.number == w.number && (v.kind == booleanKind) == (w.kind == booleanKind)
}

// isOperator reports whether name is an operator that is also a function of formulas.
func isOperator(name string) bool {
	return name != "if" && formula.Lookup(name) != nil && slices.Contains(calculatorOperators, name)
}

// evaluate applies an operator to its one or two operands.
func evaluate(name string, args []value) (value, error) {
	const exactInReal = 1 << 24
	a, b := args[0], args[len(args)-1]
	x, y, kind := a.number, b.number, max(a.kind, b.kind)
	isLong := func(v value, limit float64) bool { return v.kind == integerKind && math.Abs(v.number) > limit }
	if isLong(a, math.MaxInt32) || isLong(b, math.MaxInt32) || (kind == realKind || name == "div") && (isLong(a, exactInReal) || isLong(b, exactInReal)) {
		return value{}, errUnportable
	}
	switch name {
	case "eq", "ne":
		return boolean(a.equals(b) == (name == "eq")), nil
	case "and", "or", "xor", "not":
		if a.kind != b.kind || kind == realKind {
			return value{}, errType
		}
		return value{kind, float64(bitwise(name, kind, int32(x), int32(y)))}, nil
	case "idiv", "mod", "bitshift":
		if kind != integerKind {
			return value{}, errType
		}
	}
	switch {
	case kind == booleanKind:
		return value{}, errType
	case y == 0 && (name == "div" || name == "idiv" || name == "mod" || name == "atan" && x == 0),
		name == "exp" && x < 0 && y != math.Trunc(y):
		return value{}, errUndefined
	case x < 0 && name == "sqrt", x <= 0 && (name == "ln" || name == "log"):
		return value{}, errRange
	case name == "bitshift" && (x < 0 || math.Abs(y) > 31):
		return value{}, errUnportable
	}
	if holds, compares := comparisons[name]; compares {
		return boolean(holds&orderOf(x, y) != 0), nil
	}
	if f, ok := realFunctions[name]; ok {
		return number(realKind, f(x, y))
	}
	if name == "cvi" {
		kind = integerKind
	}
	return number(kind, closedFunctions[name](x, y))
}

func bitwise(name string, kind valueKind, x, y int32) int32 {
	switch {
	case name == "and":
		return x & y
	case name == "or":
		return x | y
	case name == "xor":
		return x ^ y
	case kind == booleanKind:
		return 1 - x
	}
	return ^x
}

// closedFunctions give an integer for integers.
var closedFunctions = map[string]func(x, y float64) float64{
	"add":      func(x, y float64) float64 { return x + y },
	"sub":      func(x, y float64) float64 { return x - y },
	"mul":      func(x, y float64) float64 { return x * y },
	"idiv":     func(x, y float64) float64 { return math.Trunc(x / y) },
	"mod":      math.Mod,
	"bitshift": func(x, y float64) float64 { return math.Floor(math.Ldexp(x, int(y))) },
	"neg":      func(x, _ float64) float64 { return -x },
	"abs":      func(x, _ float64) float64 { return math.Abs(x) },
	"ceiling":  func(x, _ float64) float64 { return math.Ceil(x) },
	"floor":    func(x, _ float64) float64 { return math.Floor(x) },
	"round":    func(x, _ float64) float64 { return math.Floor(x + 0.5) },
	"truncate": func(x, _ float64) float64 { return math.Trunc(x) },
	"cvi":      func(x, _ float64) float64 { return math.Trunc(x) },
}

const degree = math.Pi / 180

var realFunctions = map[string]func(x, y float64) float64{
	"div":  func(x, y float64) float64 { return x / y },
	"exp":  math.Pow,
	"cvr":  func(x, _ float64) float64 { return x },
	"sqrt": func(x, _ float64) float64 { return math.Sqrt(x) },
	"ln":   func(x, _ float64) float64 { return math.Log(x) },
	"log":  func(x, _ float64) float64 { return math.Log10(x) },
	"sin":  func(x, _ float64) float64 { return inDegrees(math.Sin, x) },
	"cos":  func(x, _ float64) float64 { return inDegrees(math.Cos, x) },
	"atan": func(y, x float64) float64 {
		angle := math.Atan2(y, x) / degree
		if angle < 0 {
			angle += 360
		}
		return angle
	},
}

// inDegrees is exact at right angles.
func inDegrees(f func(float64) float64, angle float64) float64 {
	if math.Mod(angle, 90) == 0 {
		return math.Round(f(math.Mod(angle, 360) * degree))
	}
	return f(angle * degree)
}
