package proof

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/ps0c/ps0c/arith/target"
	"github.com/ps0c/ps0c/emit/coq/coqwrite"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// maxTerms bounds the words of compiled code. Coq recurses on each one in a loop.
const maxTerms = 8000

// A namer is the library, and remembers what Coq calls each term that it hands out.
type namer struct {
	ps0.Library
	names   map[*ps0.Term]string
	numbers []*ps0.Term
}

func (n *namer) Number(value *big.Int) *ps0.Term {
	t := n.Library.Number(value)
	n.names[t.Body()], n.numbers = "n_"+value.String(), append(n.numbers, t.Body())
	return t
}

// ps0 reads compiled text as ps0c run would, and defines its terms: code, and each word and number in it.
func (out *file) ps0(compiled target.PS0Program) error {
	n := &namer{Library: numerals.Library(), names: map[*ps0.Term]string{}}
	for _, word := range libraryWords {
		n.names[n.Lookup(word).Code()[0]] = "w_" + word
	}
	program, err := ps0.Parse(source.Verbatim("<compiled>", compiled.Text), ps0.ParseOptions{Library: n})
	if err != nil {
		return err
	}
	out.WriteString("\n(* As ps0c compile --target ps0 prints it. *)\n")
	for _, t := range n.numbers {
		out.printf("Definition %s : term := %s.\n", n.names[t], new(namer).row(t))
	}
	for _, d := range program.Definitions {
		out.printf("Definition %s : term := %s.\n", ownWord(d.Name), n.row(d.Body.Term()))
		for _, t := range d.Code() {
			n.names[t] = ownWord(d.Name)
		}
	}
	code, terms := make([]string, len(program.Main)), 0
	for i, t := range program.Main {
		code[i], terms = n.row(t), terms+n.count(t)
	}
	if terms > maxTerms {
		return tooLarge("%d words of compiled code", maxTerms)
	}
	out.printf("Definition code : list term :=\n  %s.\n", coqwrite.List(code))
	out.movers(program)
	return nil
}

// movers says what each word of a compiled program is for, and proves that it does that.
func (out *file) movers(program *ps0.Program) {
	var own, deep, lastWords []string
	for _, d := range program.Definitions {
		switch role, depth := target.RoleOf(d.Name); role {
		case target.Get:
			own = append(own, fmt.Sprintf("Getter %d %s", depth, ownWord(d.Name)))
		case target.Set:
			own = append(own, fmt.Sprintf("Setter %d %s", depth, ownWord(d.Name)))
		case target.DeepGet:
			deep = append(deep, fmt.Sprintf("DeepGetter %s %s", ownWord(target.PackWord), ownWord(d.Name)))
		case target.DeepSet:
			deep = append(deep, fmt.Sprintf("DeepSetter %s %s", ownWord(target.PackUnderWord), ownWord(d.Name)))
		case target.Finish:
			lastWords = append(lastWords, ownWord(d.Name))
		}
	}
	// A deep mover serves any depth, so it comes after those that it must yield to.
	out.printf("\nDefinition movers : list mover :=\n  %s.\n", coqwrite.List(append(own, deep...)))
	out.printf("Definition last_words : list term := %s.\n", coqwrite.List(lastWords))
	out.WriteString("\nLemma movers_work : Forall works movers.\nProof. repeat (apply Forall_cons; [mover_works|]). apply Forall_nil. Qed.\n")
}

var constructors = [...]string{ps0.OpPop: "Pop", ps0.OpCopy: "Copy", ps0.OpSwap: "Swap", ps0.OpCons: "Cons", ps0.OpQuote: "Quote", ps0.OpExec: "Exec"}

// items returns the terms that t joins from the left.
func (n *namer) items(t *ps0.Term) (items []*ps0.Term) {
	for t.Op() == ps0.OpPair && n.names[t] == "" && !t.Equal(ps0.Nop) {
		first, second := t.Halves()
		t, items = first, append(items, second)
	}
	items = append(items, t)
	slices.Reverse(items)
	return items
}

// row returns t in Coq. It recurses only on braces, which maxLoopNesting makes safe.
func (n *namer) row(t *ps0.Term) string {
	var texts []string
	for _, item := range n.items(t) {
		text := n.names[item]
		switch {
		case text != "":
		case item.Equal(ps0.Nop):
			text = "nop"
		case item.Op() == ps0.OpPair:
			text = "(" + n.row(item) + ")"
		case item.Op() != ps0.OpPush:
			text = constructors[item.Op()]
		case len(n.items(item.Body())) == 1 && item.Body().Op() != ps0.OpPush:
			text = "Push " + n.row(item.Body())
		default:
			text = "Push (" + n.row(item.Body()) + ")"
		}
		texts = append(texts, text)
	}
	return coqwrite.Join(texts, " ;; ")
}

// count returns how many words t is written with.
func (n *namer) count(t *ps0.Term) (words int) {
	for _, item := range n.items(t) {
		if words++; item.Op() == ps0.OpPush && n.names[item] == "" {
			words += n.count(item.Body())
		}
	}
	return words
}
