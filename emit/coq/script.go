package coq

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/proofs"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// lawful lists the words of the library that a proof takes by their theorems, and does not look inside.
var lawful = sync.OnceValue(func() []string {
	words := []string{"if"}
	gives := regexp.MustCompile(`(?m)^Theorem (\w+)_correct .*-> gives[12] `)
	for _, file := range proofs.Files() {
		for _, match := range gives.FindAllStringSubmatch(file.Text, -1) {
			words = append(words, match[1])
		}
	}
	return words
})

// numeralGlobals returns the names that a theorem about numerals needs to keep their meaning.
func numeralGlobals() string {
	names := strings.Fields("nat bool true false negb xorb eq known now_known leads_done leads_step")
	for _, match := range declaration.FindAllStringSubmatch(Prelude(append([]string{"follow", "literal"}, lawful()...)...), -1) {
		names = append(names, match[1])
	}
	for _, d := range numerals.Definitions() {
		names = append(names, wordTerm(d.Name))
	}
	return " " + strings.Join(names, " ")
}

// A script tells the tactics of proofs/Symbolic.v what is known of the parts of a program.
type script struct {
	numbers []string // steps that state the law of each literal
	known   []string // cases of a match on an instruction: the words with laws, and the loops
	earlier []string // cases for the words that have a theorem in this file
}

func addOnce(list *[]string, format string, args ...any) {
	if item := fmt.Sprintf(format, args...); !slices.Contains(*list, item) {
		*list = append(*list, item)
	}
}

// survey adds what is known of t and its parts.
func (s *script) survey(g *glossary, t *ps0.Term, seen map[*ps0.Term]bool) {
	if t == nil || seen[t] {
		return
	}
	seen[t] = true
	if word := g.ownWord(t); word != nil && word.theorem != "" {
		pattern, arguments := "?s", strings.Repeat(" _", word.laws)
		for i := range word.inputs {
			pattern, arguments = fmt.Sprint(pattern, " :+ ?x", i), fmt.Sprint(arguments, " x", i)
		}
		addOnce(&s.earlier, "%s => lazymatch goal with |- leads _ (%s) _ => by_theorem uconstr:(%s%s s) end", word.name, pattern, word.theorem, arguments)
	}
	if word := g.lawfulWord(t); word != nil {
		tactic := "by_law"
		if word.Name() == "if" {
			tactic = "by_choice"
		}
		addOnce(&s.known, "%s => %s %s_correct", wordTerm(word.Name()), tactic, word.Name())
		g.needs = append(g.needs, word.Name())
	} else if n := literalValue(t); n != nil && g.numbers[n.String()] != nil {
		addOnce(&s.numbers, "pose proof (literal_correct %s : %s %s).", n, number(n).law(), g.numbers[n.String()].name)
		g.needs = append(g.needs, "literal")
	} else {
		first, second := t.Halves()
		for _, part := range []*ps0.Term{first, second, t.Body()} {
			s.survey(g, part, seen)
		}
	}
}

// proof returns the steps that prove the theorem.
func (t *theorem) proof(g *glossary) (string, error) {
	var s script
	s.survey(g, t.Code.Term(), map[*ps0.Term]bool{})
	g.needs = append(g.needs, "follow")
	claim, err := t.described("eq s", t.outputs())
	if err != nil {
		return "", err
	}
	next, again := t.locals.Fresh("p"), t.locals.Fresh("again")
	loops, err := t.inductions(g, again)
	if err != nil {
		return "", err
	}
	cases := func(parameters string, list []string) string {
		return fmt.Sprintf("ltac:(fun %s => lazymatch %s with\n    | %s end)", parameters, next, strings.Join(append(list, "_ => fail"), "\n    | "))
	}
	follow := "follow "
	if len(s.earlier) > 0 {
		follow = "follow_using " + cases(next, s.earlier) + "\n  "
	}
	follow += cases(next+" "+again, append(s.known, loops...)) + "."
	steps := slices.Concat([]string{"cbv zeta. intros. to_show (" + claim + ")."}, s.numbers, []string{follow})
	return "  " + strings.Join(steps, "\n  ") + "\n", nil
}

// inductions returns a case for each loop. One that runs in several places has an
// invariant for each, and the first that Coq can prove there is taken.
func (t *theorem) inductions(g *glossary, again string) (cases []string, _ error) {
	below := t.locals.Fresh("rest")
	var bodies []string
	choices := map[string][]string{}
	for _, loop := range t.Loops {
		// No name that Coq makes up ends in _.
		counter := t.locals.Fresh(loop.Round + "_")
		t.variables[loop.Round] = phrase{counter, levelAtom, formula.Number}
		invariant, err := t.described(below, loop.Invariant)
		if err != nil {
			return nil, err
		}
		body := g.loops[loop.Pos]
		if choices[body] == nil {
			bodies = append(bodies, body)
		}
		choices[body] = append(choices[body], fmt.Sprintf("by_induction %s ident:(%s) %d (fun (%s : stack -> Prop) (%[2]s : nat) => %[5]s)",
			again, counter, len(loop.Invariant), below, invariant))
	}
	for _, body := range bodies {
		cases = append(cases, fmt.Sprintf("power %s _ => first [%s]", body, strings.Join(choices[body], "\n      | ")))
	}
	return cases, nil
}
