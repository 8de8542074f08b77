package target

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

const (
	// shuffleEffort finds short code for these small shuffles in milliseconds.
	shuffleEffort = 0.01
	// maxOwnWord is the greatest depth that gets a shuffle of its own. Below it,
	// a numeral packs the values in between, so the code grows only with the log of the depth.
	maxOwnWord = 5
)

// shuffles defines the words that move variables, each when it is first used.
type shuffles struct {
	ctx         context.Context
	synthesizer *synth.Synthesizer
	defined     map[string]bool
	text        strings.Builder
	err         error
}

func (s *shuffles) definitions() string {
	if s.text.Len() == 0 {
		return ""
	}
	return s.text.String() + "\n"
}

// define returns name, which it defines by the spec unless that is done.
func (s *shuffles) define(name string, specOf func() (*spec.Spec, error)) string {
	if s.defined[name] {
		return name
	}
	if s.defined == nil {
		s.defined = map[string]bool{}
	}
	s.defined[name] = true
	effect, err := specOf()
	if err == nil {
		var result synth.Result
		result, err = s.synthesizer.Synthesize(s.ctx, effect)
		fmt.Fprintf(&s.text, ": %s ( %s )  %s ;\n", name, effect, result.Program)
	}
	s.err = cmp.Or(s.err, err, s.ctx.Err())
	return name
}

func (s *shuffles) shuffle(name string, n int, picks []int) string {
	return s.define(name, func() (*spec.Spec, error) { return spec.NewShuffle(n, picks), nil })
}

func (s *shuffles) bySpec(name, text string) string {
	return s.define(name, func() (*spec.Spec, error) { return spec.Parse(text) })
}

// get returns code that copies to the top the value that has depth others above it.
func (s *shuffles) get(depth int) string {
	if depth > maxOwnWord {
		return fmt.Sprintf("quote %d {%s} times %s", depth-1, s.bySpec(PackWord, "x p -- {{x} p}"), s.bySpec(unpackGetWord, "x p -- x | p {x}"))
	}
	return s.shuffle(fmt.Sprint(getPrefix, depth), depth+1, append(upTo(depth+1), 0))
}

// set returns code that pops a value and puts it in place of the one that then has depth others above it.
func (s *shuffles) set(depth int) string {
	if depth > maxOwnWord {
		return fmt.Sprintf("{} swap %d {%s} times %s", depth, s.bySpec(PackUnderWord, "x p v -- {{x} p} v"), s.bySpec(unpackSetWord, "_ p v -- v | p"))
	}
	picks := upTo(depth + 1)
	picks[0] = depth + 1
	return s.shuffle(fmt.Sprint(setPrefix, depth), depth+2, picks)
}

func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
