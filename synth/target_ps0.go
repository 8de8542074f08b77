package synth

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/compute"
)

// ps0Language is PS0 with the words of the library. A token is a word with any
// braces beside it, so that braces cost nothing; {} is a token of its own.
var ps0Language = &language{
	name:       PS0,
	Table:      compute.Table{Moves: remembered(ps0Moves)},
	readMove:   readPS0Move,
	words:      ps0Words(),
	constant:   ps0Constant,
	choose:     ps0Choice,
	readChoice: readPS0Choice,
}

var library = numerals.Library()

func ps0Words() []word {
	words := []word{{"succ", "add", "1"}, {"pred", "sub", "1"}, {"iszero", "eq", "0"}, {"div", "div", ""}, {"div", "idiv", ""}}
	for name := range strings.FieldsSeq("add sub mul mod pow gcd min max succ pred iszero even eq ne lt le gt ge not and or xor if") {
		words = append(words, word{token: name, function: name})
	}
	return words
}

// libraryShuffles returns a move for each word whose spec is a shuffle, and for the instructions that are.
var libraryShuffles = sync.OnceValue(func() []compute.Move {
	moves := []compute.Move{forthMove("pop", 1), forthMove("copy", 1, 0, 0), forthMove("swap", 2, 1, 0)}
	for _, name := range library.Names() {
		d := library.Lookup(name)
		if s, _ := spec.Of(d, spec.Options{}); s != nil && len(d.Body) > 1 { // a body of one instruction is listed above
			if picks, ok := s.Shuffle(); ok {
				moves = append(moves, forthMove(name, len(s.Inputs), picks...))
			}
		}
	}
	return moves
})

// ps0Moves adds, where no one word reaches, the ways to copy a value to the top, to move it there, and to move the top down.
func ps0Moves(depth int) []compute.Move {
	moves := slices.DeleteFunc(slices.Clone(libraryShuffles()), func(m compute.Move) bool { return m.Takes != depth })
	all := make([]int, depth)
	for i := range all {
		all[i] = i
	}
	if depth > 2 {
		moves = append(moves, compute.Move{Tokens: fromDepth(depth, "copy", "over", "3dup 2drop", "2over pop"), Takes: depth, Leaves: append(all[:depth:depth], 0)})
	}
	if depth > 3 {
		moves = append(moves,
			compute.Move{Tokens: fromDepth(depth, "", "swap", "rot"), Takes: depth, Leaves: append(all[1:depth:depth], 0)},
			compute.Move{Tokens: toDepth(depth), Takes: depth, Leaves: append([]int{depth - 1}, all[:depth-1]...)})
	}
	return moves
}

// fromDepth returns code that brings a value up, given that for each of the least
// depths. Deeper down, the value is brought to just under the top two, and then past them.
func fromDepth(depth int, shallow ...string) []string {
	levels := max(0, depth-len(shallow)+1) / 2
	return strings.Fields(strings.Repeat("{", levels) + shallow[depth-2*levels-1] + strings.Repeat("} 2dip rot", levels))
}

// toDepth returns code that moves the top value down, two places at a time.
func toDepth(depth int) []string {
	levels, last := depth/2-1, [2]string{"swap", "-rot"}[depth%2]
	return strings.Fields(strings.Repeat("-rot {", levels) + last + strings.Repeat("} 2dip", levels))
}

// readPS0Move runs the very word that a token names.
func readPS0Move(tokens []string, stack []value) ([]value, int) {
	if body, length := literal(tokens); length > 0 {
		const aside = 2
		if length == len(tokens) || tokens[length] != "2dip" || len(stack) < aside {
			return stack, 0
		}
		under := slices.Clone(stack[:len(stack)-aside])
		for read := 0; len(body) > 0; body = body[read:] {
			if under, read = readPS0Move(body, under); read == 0 {
				return stack, 0
			}
		}
		return append(under, stack[len(stack)-aside:]...), length + 1
	}
	if m := shuffleEffects()[tokens[0]]; m != nil && m.Takes <= len(stack) {
		return compute.Apply(m, stack), 1
	}
	return stack, 0
}

// shuffleEffects returns what the words of the table do when they run, whatever their specs say.
var shuffleEffects = sync.OnceValue(func() map[string]*compute.Move {
	effects := map[string]*compute.Move{}
	for _, m := range libraryShuffles() {
		name := m.Tokens[0]
		code := ps0.Code{ps0.Builtin(name)}
		if code[0] == nil {
			code = library.Lookup(name).Code()
		}
		if effect, err := spec.Effect(context.Background(), code, ps0.Limits{}); err == nil {
			if picks, ok := effect.Shuffle(); ok {
				effects[name] = &compute.Move{Takes: len(effect.Inputs), Leaves: picks}
			}
		}
	}
	return effects
})

func ps0Constant(text string) (token, lacks string) {
	switch {
	case text == "true", text == "false", strings.Trim(text, "0123456789") == "":
		return text, ""
	case strings.HasPrefix(text, "-"):
		return "", "negative numbers"
	}
	return "", "real numbers"
}

func ps0Choice(then, otherwise []string) []string {
	return strings.Fields("{" + strings.Join(then, " ") + "} {" + strings.Join(otherwise, " ") + "} execif")
}

func readPS0Choice(tokens []string) (then, otherwise []string, length int) {
	then, first := literal(tokens)
	otherwise, second := literal(tokens[first:])
	if length = first + second; second == 0 || length == len(tokens) || tokens[length] != "execif" {
		return nil, nil, 0
	}
	return then, otherwise, length + 1
}

// literal returns what is in the braces that some tokens start with, and how many tokens those take, or 0.
func literal(tokens []string) (body []string, length int) {
	depth := 0
	for i, token := range tokens {
		if depth += strings.Count(token, "{"); depth == 0 {
			break
		}
		if depth -= strings.Count(token, "}"); depth == 0 {
			text := strings.Join(tokens[:i+1], " ")
			return strings.Fields(text[1 : len(text)-1]), i + 1
		}
	}
	return nil, 0
}
