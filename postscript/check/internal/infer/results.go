package infer

import (
	"math"

	"github.com/ps0c/ps0c/postscript"
)

// A computation is an operator on some values. The same one gives the same
// result, so that two branches on one condition are seen to go together.
type computation struct {
	operator *postscript.Operator
	operands [2]operandKey
}

type operandKey struct {
	*value
	constant
}

// resultOf returns the one result of an operator, which the table says is of type t.
func (r *runner) resultOf(s *state, op *postscript.Operator, operands []*value, t postscript.Type, at site) *value {
	switch op.Name {
	case "eq", "ne", "lt", "le", "gt", "ge", "not", "and", "or", "type", "xcheck", "add", "sub", "mul", "neg", "idiv", "length":
	default:
		return r.computed(s, op.Name, operands, t, at)
	}
	key := computation{operator: op}
	for i, v := range operands {
		if key.operands[i].value = v; v.kind == integer || v.kind == literalName {
			key.operands[i] = operandKey{constant: v.constant}
		} else if v.typ == postscript.Null {
			key.operands[i] = operandKey{}
		}
	}
	if r.pure[key] == nil {
		// Other paths may get this result, so it rests on nothing that only this one knows.
		r.pure[key] = r.computed(&state{}, op.Name, operands, op.Forms[0].Outcomes[0][0].Type|op.Forms[len(op.Forms)-1].Outcomes[0][0].Type, at)
	}
	s.narrow(r.pure[key], t)
	if op.Name == "not" && t&postscript.Integer == 0 {
		s.narrow(r.pure[key], negated(s.typeOf(operands[0])))
	}
	return r.pure[key]
}

func negated(t postscript.Type) (opposite postscript.Type) {
	if t&postscript.True != 0 {
		opposite |= postscript.False
	}
	if t&postscript.False != 0 {
		opposite |= postscript.True
	}
	return opposite
}

// computed returns a new value for a result, with all that the operands tell of it.
func (r *runner) computed(s *state, name string, operands []*value, t postscript.Type, at site) *value {
	v := typed(t)
	for _, operand := range operands {
		v.from, v.obscure = v.from|operand.from, v.obscure || operand.obscure
	}
	switch name {
	case "add", "sub", "mul", "idiv", "neg":
		if n, ok := fold(name, operands); ok {
			return integerValue(n)
		}
	case "array":
		if operands[0].kind == integer {
			return arrayOf(operands[0].number)
		}
	case "matrix":
		return arrayOf(6)
	case "length":
		if operands[0].kind == sizedArray {
			return integerValue(operands[0].number)
		}
	case "not":
		v.test = &test{operands[0], postscript.False, postscript.True}
	case "eq", "ne":
		if v.test = typeTest(operands[0], operands[1]); v.test == nil {
			v.test = typeTest(operands[1], operands[0])
		}
		if v.test != nil && name == "ne" {
			v.test.ifTrue, v.test.ifFalse = v.test.ifFalse, v.test.ifTrue
		}
	case "type":
		v.typeOf = operands[0]
	case "cvx":
		return executable(s, operands[0])
	case "systemdict":
		v.kind = systemDictionary
	case "errordict":
		v.kind = errorDictionary
	case "load", ".systemvar":
		return r.load(s, operands[0], at)
	case "get":
		return r.get(operands[0], operands[1], v)
	}
	return v
}

func fold(name string, operands []*value) (int, bool) {
	a, b := operands[0], operands[len(operands)-1]
	x, y := int64(a.number), int64(b.number)
	switch {
	case a.kind != integer || b.kind != integer || name == "idiv" && y == 0:
		return 0, false
	case name == "add":
		x += y
	case name == "sub":
		x -= y
	case name == "mul":
		x *= y
	case name == "idiv":
		x /= y
	default:
		x = -x
	}
	return int(x), x >= math.MinInt32 && x <= math.MaxInt32
}

// typesByName holds what the names that type returns say: what a value may be if it
// has that name, and what it cannot be if it has not. An array may be packed or not.
var typesByName = map[string][2]postscript.Type{
	"integertype": {postscript.Integer, postscript.Integer}, "realtype": {postscript.Real, postscript.Real},
	"booleantype": {postscript.Boolean, postscript.Boolean}, "nametype": {postscript.Name, postscript.Name},
	"stringtype": {postscript.String, postscript.String}, "dicttype": {postscript.Dictionary, postscript.Dictionary},
	"filetype": {postscript.File, postscript.File}, "nulltype": {postscript.Null, postscript.Null},
	"operatortype": {postscript.Builtin, postscript.Builtin}, "arraytype": {postscript.Array, 0}, "packedarraytype": {postscript.Array, 0},
}

// typeTest returns what it says of a type that v equals other, or nil.
func typeTest(v, other *value) *test {
	if types, ok := typesByName[other.text]; ok && v.typeOf != nil {
		return &test{v.typeOf, types[0], ^types[1]}
	}
	if other.typ == postscript.Null {
		return &test{v, postscript.Null, ^postscript.Null}
	}
	return nil
}

func executable(s *state, v *value) *value {
	switch t := s.typeOf(v); {
	case v.kind == literalName:
		return &value{typ: t, constant: constant{kind: executableName, text: v.text}}
	case v.kind == procedure || v.kind == operator:
		return v
	case v.items != nil:
		return &value{typ: postscript.Procedure, constant: constant{kind: builtProcedure, items: v.items}}
	case t&postscript.LiteralArray != 0:
		return &value{typ: t&^postscript.LiteralArray | postscript.Procedure, mayRun: true, from: v.from}
	default:
		return &value{typ: t, mayRun: true, from: v.from}
	}
}

// get returns what a dictionary that PostScript provides holds under a key, or else the plain result.
func (r *runner) get(from, key, plain *value) *value {
	switch plain.from = 0; { // knowing a composite would not tell its contents
	case from.kind == errorDictionary:
		plain.kind, plain.mayRun = errorHandler, true
	case from.kind == systemDictionary && key.kind == literalName:
		if op := builtIn(key.text); op != nil {
			return operatorValue(op)
		}
		plain.mayRun = true
	}
	return plain
}

func builtIn(name string) *postscript.Operator {
	if op := postscript.Lookup(name); op != nil {
		return op
	}
	return postscript.Extension(name)
}

// operatorValue returns the value of a built-in name. Some are no operators, so its type is left open.
func operatorValue(op *postscript.Operator) *value {
	if form := op.Forms[0]; len(form.Operands) == 0 && len(form.Outcomes) == 1 && len(form.Outcomes[0]) == 1 {
		return &value{typ: form.Outcomes[0][0].Type | postscript.Builtin | postscript.Procedure, mayRun: true, constant: constant{kind: operator, operator: op}}
	}
	return &value{typ: postscript.Builtin | postscript.Procedure, constant: constant{kind: operator, operator: op}}
}
