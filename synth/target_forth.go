package synth

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/synth/internal/compute"
)

var forthLanguage = &language{
	name:     Forth,
	Table:    compute.Table{Moves: remembered(forthMoves)},
	readMove: readForthMove,
	words: []word{
		{"+", "add", ""}, {"-", "sub", ""}, {"*", "mul", ""}, {"/", "div", ""}, {"mod", "mod", ""},
		{"negate", "neg", ""}, {"negate", "negate", ""}, {"abs", "abs", ""}, {"min", "min", ""}, {"max", "max", ""},
		{"and", "and", ""}, {"or", "or", ""}, {"xor", "xor", ""}, {"invert", "invert", ""}, {"0=", "not", ""},
		{"lshift", "lshift", ""}, {"rshift", "rshift", ""},
		{"=", "eq", ""}, {"<>", "ne", ""}, {"<", "lt", ""}, {">", "gt", ""}, {"<=", "le", ""}, {">=", "ge", ""},
		{"1+", "add", "1"}, {"1-", "sub", "1"}, {"2*", "mul", "2"},
		{"0=", "eq", "0"}, {"0<>", "ne", "0"}, {"0<", "lt", "0"}, {"0>", "gt", "0"},
	},
	constant:   forthConstant,
	choose:     forthChoice,
	readChoice: readForthChoice,
}

var forthShuffles = []compute.Move{
	forthMove("dup", 1, 0, 0), forthMove("drop", 1),
	forthMove("swap", 2, 1, 0), forthMove("over", 2, 0, 1, 0), forthMove("nip", 2, 1), forthMove("tuck", 2, 1, 0, 1),
	forthMove("2dup", 2, 0, 1, 0, 1), forthMove("2drop", 2),
	forthMove("rot", 3, 1, 2, 0), forthMove("-rot", 3, 2, 0, 1),
	forthMove("2swap", 4, 2, 3, 0, 1), forthMove("2over", 4, 0, 1, 2, 3, 0, 1),
}

// ForthMoves returns the words that move values in Forth, which [Options.WithoutWords] may list.
func ForthMoves() (words []string) {
	for _, m := range forthShuffles {
		words = append(words, m.Tokens...)
	}
	return append(words, "pick", "roll")
}

func forthMove(code string, takes int, leaves ...int) compute.Move {
	return compute.Move{Tokens: strings.Fields(code), Takes: takes, Leaves: leaves}
}

// forthMoves has pick and roll at every depth, in case the shorter words are left out.
func forthMoves(depth int) []compute.Move {
	moves := slices.DeleteFunc(slices.Clone(forthShuffles), func(m compute.Move) bool { return m.Takes != depth })
	count, picked := strconv.Itoa(depth-1), append(stackop.Identity(depth), 0)
	if moves = append(moves, forthMove(count+" pick", depth, picked...)); depth > 1 {
		moves = append(moves, forthMove(count+" roll", depth, picked[1:]...))
	}
	return moves
}

func readForthMove(tokens []string, stack []value) ([]value, int) {
	for _, m := range forthShuffles {
		if m.Tokens[0] == tokens[0] && m.Takes <= len(stack) {
			return compute.Apply(&m, stack), 1
		}
	}
	if n, err := strconv.Atoi(tokens[0]); err == nil && n >= 0 && n < len(stack) && len(tokens) > 1 {
		switch at := len(stack) - 1 - n; tokens[1] {
		case "pick":
			return append(stack, stack[at]), 2
		case "roll":
			return slices.Delete(append(stack, stack[at]), at, at+1), 2
		}
	}
	return stack, 0
}

func forthConstant(text string) (token, lacks string) {
	switch _, err := strconv.ParseInt(text, 10, 64); {
	case err == nil, text == "true", text == "false":
		return text, ""
	case strings.ContainsAny(text, ".eE"):
		return "", "real numbers"
	}
	return "", "number beyond 64 bits"
}

func forthChoice(then, otherwise []string) []string {
	switch {
	case len(otherwise) == 0:
		return slices.Concat([]string{"if"}, then, []string{"then"})
	case len(then) == 0:
		return slices.Concat([]string{"0=", "if"}, otherwise, []string{"then"})
	}
	return slices.Concat([]string{"if"}, then, []string{"else"}, otherwise, []string{"then"})
}

func readForthChoice(tokens []string) (then, otherwise []string, length int) {
	if length = enclosed(tokens, "if", "then"); length == 0 {
		return nil, nil, 0
	}
	body := tokens[1 : length-1]
	for i := 0; i < len(body); i += max(1, enclosed(body[i:], "if", "then")) {
		if body[i] == "else" {
			return body[:i], body[i+1:], length
		}
	}
	return body, nil, length
}
