package emit

import (
	"fmt"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// A routine is what a definition or a mark does: PS0 to translate, or the
// PostScript for a formula, which works on PostScript's own numbers.
type routine struct {
	code    ps0.Code
	formula []string
}

// tokensOf returns the tokens that run r.
func (u *unit) tokensOf(r routine) []string {
	if r.formula == nil {
		return u.row(r.code, 0)
	}
	tokens, _ := u.fitFormula(r.formula)
	return tokens
}

// fitFormula keeps tokens within the limits on procedures, up to the brace that
// closes their own. It returns them, and how many it has read.
func (u *unit) fitFormula(tokens []string) (_ []string, length int) {
	var instructions [][]string
	for ; length < len(tokens) && tokens[length] != "}"; length++ {
		instruction := []string{tokens[length]}
		switch tokens[length] {
		case "true", "false":
			instruction[0] = "//" + tokens[length] // they are no operators, so bind would leave them
		case "{":
			body, bodyLength := u.fitFormula(tokens[length+1:])
			if instruction, length = syntax.Braced(body), length+bodyLength+1; len(body) > maxInlineSize {
				p := u.newPart("", nil, 2*int64(bodyLength))
				p.tokens, instruction = instruction, []string{"//" + p.name}
			}
		}
		instructions = append(instructions, instruction)
	}
	return u.fit(instructions, int64(length)), length
}

// printNumbers prints the stack on one line, bottom first.
const printNumbers = `count array astore () exch {exch print 32 string cvs print ( )} forall pop (\n) print`

// startingOn returns the code of a formula with its operands before it.
func (r routine) startingOn(stack ps0.Stack, inputs int) (routine, error) {
	if len(stack) < inputs {
		return r, fmt.Errorf("the formula takes %d values, but the stack holds %d", inputs, len(stack))
	}
	var operands []string
	for _, value := range stack {
		if !isConstant(value.Name()) {
			return r, fmt.Errorf("a formula starts on numbers or booleans, and %s is neither", ps0.Stack{value}.Brief(40))
		}
		operands = append(operands, value.Name())
	}
	return routine{formula: append(operands, r.formula...)}, nil
}

func isConstant(text string) bool { return isNumber(text) || text == "true" || text == "false" }

func isNumber(text string) bool {
	tokens, _ := syntax.Scan(source.Verbatim("", text), syntax.Options{Data: syntax.NoData})
	return len(tokens) == 1 && (tokens[0].Kind == syntax.Integer || tokens[0].Kind == syntax.Real)
}
