package driver

import (
	"context"
	"regexp"
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A Picture is a state of the machine, cut to what can be drawn.
type Picture struct {
	Stack []Item `json:"stack"` // the top of it, bottom first
	Below int    `json:"below"` // values that are left out
	Rest  []Item `json:"rest"`  // the start of what is left to run
	After int    `json:"after"` // instructions that are left out
}

// An Item is the text of a value or an instruction, split around its symbols.
type Item []Fragment

// A Fragment is a symbol, or the text between symbols.
type Fragment struct {
	Text   string `json:"text"`
	Symbol int    `json:"symbol,omitempty"` // its place among those of the first stack, from 1
}

func (item Item) String() (text string) {
	for _, fragment := range item {
		text += fragment.Text
	}
	return text
}

// About the most characters that a picture holds.
const (
	rowWidth  = 200
	itemWidth = 60
)

// A painter makes pictures. Neighbouring states share most of their values, so it remembers each.
type painter struct {
	symbols  map[string]int
	names    *regexp.Regexp
	code     ps0.Printer
	meanings *Meanings // or nil, to show every value as code
	// booleans says that {swap} and {} are true and false, which in a shuffle they are not meant to be.
	booleans bool
	values   map[*ps0.Term]Item
}

func newPainter(start ps0.Stack) *painter {
	p := &painter{symbols: map[string]int{}, names: nameInCode, code: ps0.Printer{Words: true, Width: itemWidth}, values: map[*ps0.Term]Item{}}
	seen := map[*ps0.Term]bool{}
	for _, value := range start {
		for t := range value.Parts(func(t *ps0.Term) bool { return seen[t] }) {
			if seen[t] = true; t.Op() == ps0.OpSymbol && p.symbols[t.Name()] == 0 {
				p.symbols[t.Name()] = len(p.symbols) + 1
			}
		}
	}
	return p
}

func (p *painter) picture(ctx context.Context, stack ps0.Stack, rest ps0.Code) Picture {
	values := row(len(stack), func(i int) Item {
		value := stack[len(stack)-1-i]
		if p.values[value] == nil {
			p.values[value] = p.item(p.valueText(ctx, value))
		}
		return p.values[value]
	})
	slices.Reverse(values)
	code := row(len(rest), func(i int) Item {
		text, _ := p.code.Code(rest[i : i+1]) // the cut comes before the limit
		return p.item(text)
	})
	return Picture{Stack: values, Below: len(stack) - len(values), Rest: code, After: len(rest) - len(code)}
}

// row returns as many of n items as there is room for.
func row(n int, item func(i int) Item) []Item {
	const margin = 4
	items := []Item{}
	for width := 0; len(items) < n && width < rowWidth; {
		next := item(len(items))
		items, width = append(items, next), width+len(next.String())+margin
	}
	return items
}

func (p *painter) valueText(ctx context.Context, value *ps0.Term) string {
	if p.meanings != nil {
		meaning := p.meanings.Of(ctx, value)
		if meaning != "" && (p.booleans || !slices.Contains([]string{"true", "false"}, meaning)) {
			return meaning
		}
	}
	text, _ := ps0.Printer{Words: true, Width: itemWidth}.Stack(ps0.Stack{value}) // the cut comes before the limit
	return text
}

// What may be the name of a symbol, in code and in a formula.
var (
	nameInCode    = regexp.MustCompile(`[^\s{}(),]+`)
	nameInFormula = regexp.MustCompile(`[^\s{}(),*/^+<>=-]+`)
)

func (p *painter) item(text string) (item Item) {
	done := 0
	for _, at := range p.names.FindAllStringIndex(text, -1) {
		name := text[at[0]:at[1]]
		if p.symbols[name] == 0 {
			continue
		}
		if at[0] > done {
			item = append(item, Fragment{Text: text[done:at[0]]})
		}
		item, done = append(item, Fragment{name, p.symbols[name]}), at[1]
	}
	if done < len(text) {
		item = append(item, Fragment{Text: text[done:]})
	}
	return item
}
