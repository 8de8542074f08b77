package synth

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/spec/formula"
	"github.com/ps0c/ps0c/synth/internal/compute"
)

var postScriptLanguage = &language{
	name:       PostScript,
	Table:      compute.Table{Moves: remembered(postScriptMoves)},
	readMove:   readPostScriptMove,
	words:      postScriptWords(),
	constant:   postScriptConstant,
	choose:     postScriptChoice,
	readChoice: readPostScriptChoice,
	extremum: func(comparison string) []string {
		return []string{"2", "copy", comparison, "{", "exch", "}", "if", "pop"}
	},
}

// type4Height is the most values that a calculator function may count on (ISO 32000, 7.10.5).
const type4Height = 100

// Every operator that a formula can call is among the 42 of a calculator function.
var type4Language = func() *language {
	l := *postScriptLanguage
	l.name, l.MaxHeight, l.constant = Type4, type4Height, type4Constant
	return &l
}()

func postScriptMoves(depth int) []compute.Move {
	all, n := stackop.Identity(depth), strconv.Itoa(depth)
	twice := slices.Concat(all, all)
	if depth == 1 {
		return []compute.Move{{Tokens: []string{"pop"}, Takes: 1}, {Tokens: []string{"dup"}, Takes: 1, Leaves: twice}}
	}
	moves := append(make([]compute.Move, 0, depth+1),
		compute.Move{Tokens: []string{strconv.Itoa(depth - 1), "index"}, Takes: depth, Leaves: twice[:depth+1]},
		compute.Move{Tokens: []string{n, "copy"}, Takes: depth, Leaves: twice})
	if depth == 2 {
		return append(moves, compute.Move{Tokens: []string{"exch"}, Takes: 2, Leaves: []int{1, 0}})
	}
	for j := 1; j < depth; j++ {
		by := j
		if j > depth/2 {
			by -= depth
		}
		moves = append(moves, compute.Move{Tokens: []string{n, strconv.Itoa(by), "roll"}, Takes: depth, Leaves: twice[depth-j:][:depth]})
	}
	return moves
}

func readPostScriptMove(tokens []string, stack []value) ([]value, int) {
	var counts [2]int
	for i, token := range tokens[:min(len(tokens), 3)] {
		if operator, ok := stackop.Lookup(token); ok {
			op := stackop.Op{Operator: operator, N: counts[0], J: counts[1]}
			if depth, _ := op.Effect(); operator.Counts() != i || op.N < 0 || depth > len(stack) {
				break
			}
			return stackop.Apply(op, stack), i + 1
		}
		count, err := strconv.Atoi(token)
		if err != nil || i == len(counts) {
			break
		}
		counts[i] = count
	}
	return stack, 0
}

// postScriptWords returns the operators that are functions of formulas.
func postScriptWords() []word {
	words := []word{{token: "exp", function: "pow"}}
	for operator := range postscript.Operators() {
		// The operator if is not the function, and only Ghostscript has min and max.
		if name := operator.Name; formula.Lookup(name) != nil && name != "if" && name != "min" && name != "max" {
			words = append(words, word{token: name, function: name})
		}
	}
	return words
}

func postScriptConstant(text string) (token, lacks string) {
	if value, _ := strconv.ParseFloat(text, 64); math.Abs(value) > math.MaxFloat32 {
		return "", "number so large"
	}
	if _, err := strconv.ParseInt(text, 10, 32); err != nil && strings.Trim(text, "-0123456789") == "" {
		return text + ".0", "" // which is how an interpreter of 32 bits would read it
	}
	return text, ""
}

// type4Constant writes a number in PDF's syntax, which has no exponents.
func type4Constant(text string) (token, lacks string) {
	value, err := strconv.ParseFloat(text, 64)
	if token, lacks = postScriptConstant(text); lacks != "" || err != nil || !strings.ContainsAny(text, "eE") {
		return token, lacks
	}
	if token = strconv.FormatFloat(value, 'f', -1, 64); !strings.Contains(token, ".") {
		token += ".0"
	}
	return token, ""
}

func postScriptChoice(then, otherwise []string) []string {
	switch {
	case len(otherwise) == 0:
		return append(syntax.Braced(then), "if")
	case len(then) == 0:
		return slices.Concat([]string{"not"}, syntax.Braced(otherwise), []string{"if"})
	}
	return slices.Concat(syntax.Braced(then), syntax.Braced(otherwise), []string{"ifelse"})
}

func readPostScriptChoice(tokens []string) (then, otherwise []string, length int) {
	first := enclosed(tokens, "{", "}")
	if first == 0 || first == len(tokens) {
		return nil, nil, 0
	}
	if tokens[first] == "if" {
		return tokens[1 : first-1], nil, first + 1
	}
	second := first + enclosed(tokens[first:], "{", "}")
	if second == first || second == len(tokens) || tokens[second] != "ifelse" {
		return nil, nil, 0
	}
	return tokens[1 : first-1], tokens[first+1 : second-1], second + 1
}
