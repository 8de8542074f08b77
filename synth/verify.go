package synth

import (
	"slices"

	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A value is a formula in the normal form of [verifier.call], so equal values are one pointer.
type value = *formula.Expr

// A verifier runs finished tokens on symbols. It shares nothing with the code that
// chose them but the names of the words.
type verifier struct {
	*language
	graph formula.Graph
	words map[string]word
}

func (l *language) newVerifier() *verifier {
	v := &verifier{language: l, words: map[string]word{}}
	for _, w := range slices.Backward(l.words) {
		v.words[w.token] = w
	}
	return v
}

func (v *verifier) inputs(names []string) (stack []value) {
	for _, name := range names {
		stack = append(stack, v.graph.Input(name))
	}
	return stack
}

// computes reports whether some tokens leave the outputs in place of the inputs,
// whichever branches they take, and never make the stack higher than l allows.
func (l *language) computes(tokens, inputs []string, outputs []*formula.Expr) bool {
	v := l.newVerifier()
	stack := v.inputs(inputs)
	want := formula.Rewrite(outputs, func(e *formula.Expr, args []value) value {
		switch e.Kind {
		case formula.Input:
			return v.graph.Input(e.Name)
		case formula.Constant:
			token, _ := l.constant(e.Name)
			return v.graph.Constant(token)
		}
		return v.call(e.Name, args...)
	})
	got, ok := v.run(tokens, stack)
	return ok && slices.Equal(got, want)
}

func (v *verifier) fits(height int) bool { return v.MaxHeight == 0 || height <= v.MaxHeight }

func (v *verifier) run(tokens []string, stack []value) (_ []value, ok bool) {
	for len(tokens) > 0 && v.fits(len(stack)) {
		var length int
		if stack, length = v.step(tokens, stack); length == 0 {
			return nil, false
		}
		tokens = tokens[length:]
	}
	return stack, v.fits(len(stack))
}

// step runs what some tokens start with, and returns its length, or 0 if it fails.
func (v *verifier) step(tokens []string, stack []value) (_ []value, length int) {
	height := len(stack)
	if stack, length = v.readMove(tokens, stack); length > 0 {
		if counts := length - 1; !v.fits(height + counts) {
			return nil, 0
		}
		return stack, length
	}
	if then, otherwise, length := v.readChoice(tokens); length > 0 && height > 0 {
		condition := stack[height-1]
		a, okA := v.run(then, slices.Clone(stack[:height-1]))
		b, okB := v.run(otherwise, stack[:height-1])
		if !okA || !okB || len(a) != len(b) {
			return nil, 0
		}
		for i := range a {
			a[i] = v.call("if", condition, a[i], b[i])
		}
		return a, length
	}
	w, isWord := v.words[tokens[0]]
	if !isWord {
		// A token that is no constant of the formula is in no output, or is caught as a spare value.
		return append(stack, v.graph.Constant(tokens[0])), 1
	}
	if w.last != "" {
		stack = append(stack, v.graph.Constant(w.last))
	}
	base := len(stack) - len(formula.Lookup(w.function).Args)
	if base < 0 {
		return nil, 0
	}
	return append(stack[:base], v.call(w.function, stack[base:]...)), 1
}

// call applies only laws that hold exactly: some functions commute or are
// another's name, every comparison is one of less than, and min and max are choices.
func (v *verifier) call(name string, args ...value) value {
	switch name {
	case "exp":
		name = "pow"
	case "negate":
		name = "neg"
	case "gt":
		return v.call("lt", args[1], args[0])
	case "ge":
		return v.call("not", v.call("lt", args...))
	case "le":
		return v.call("ge", args[1], args[0])
	case "min":
		return v.extreme(name, v.call("gt", args...), args)
	case "max":
		return v.extreme(name, v.call("lt", args...), args)
	case "if":
		if args[1] == args[2] {
			return args[1]
		}
		if args[0].IsCall("not") {
			return v.call("if", args[0].Args[0], args[2], args[1])
		}
	case "eq":
		// Where one word does both, as 0= does, they are the same.
		for i, arg := range args {
			if arg.Kind == formula.Constant && arg.Name == "0" && slices.Equal(v.spell("eq", "0"), v.spell("not", "")) {
				return v.call("not", args[1-i])
			}
		}
	}
	if formula.Lookup(name).Swapped == name && args[0].ID > args[1].ID {
		return v.graph.Call(name, args[1], args[0])
	}
	return v.graph.Call(name, args...)
}

// extreme returns min or max. Where those are words, equal numbers are the same, and so they commute.
func (v *verifier) extreme(name string, secondWins value, args []value) value {
	switch {
	case v.extremum != nil:
		return v.call("if", secondWins, args[1], args[0])
	case args[0].ID > args[1].ID:
		return v.graph.Call(name, args[1], args[0])
	}
	return v.graph.Call(name, args...)
}

// enclosed returns how many tokens run from an opening one at the start to its match, or 0.
func enclosed(tokens []string, opening, closing string) int {
	depth := 0
	for i, token := range tokens {
		switch {
		case token == opening:
			depth++
		case depth == 0:
			return 0
		case token == closing:
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
