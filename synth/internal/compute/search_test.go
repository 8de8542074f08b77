package compute

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// rollingMoves are PostScript's.
func rollingMoves(depth int) (moves []Move) {
	var all []int
	for i := range depth {
		all = append(all, i)
	}
	add := func(cost int, leaves ...[]int) {
		moves = append(moves, Move{Tokens: make([]string, cost), Takes: depth, Leaves: slices.Concat(leaves...)})
	}
	add(min(depth, 2), all, all[:1])
	if depth == 1 {
		add(1)
		return moves
	}
	add(2, all, all)
	if depth == 2 {
		add(1, all[1:], all[:1])
		return moves
	}
	for i := 1; i < depth; i++ {
		add(3, all[i:], all[:i])
	}
	return moves
}

// wordMoves are like Forth's, among which one token may drop two values, or both copy and reorder.
func wordMoves(depth int) (moves []Move) {
	for _, leaves := range map[int][][]int{
		1: {{}, {0, 0}},
		2: {{}, {1}, {1, 0}, {0, 1, 0}, {1, 0, 1}, {0, 1, 0, 1}},
		3: {{1, 2, 0}, {2, 0, 1}},
		4: {{2, 3, 0, 1}, {0, 1, 2, 3, 0, 1}},
	}[depth] {
		moves = append(moves, Move{Tokens: make([]string, 1), Takes: depth, Leaves: leaves})
	}
	return moves
}

// someTable returns one of the two tables, often with moves left out or a low ceiling.
func someTable(r *rand.Rand) *Table {
	source := []func(int) []Move{rollingMoves, wordMoves}[r.IntN(2)]
	var omitted uint64
	if r.IntN(2) == 0 {
		omitted = r.Uint64()
	}
	return &Table{MaxHeight: []int{0, 0, 5}[r.IntN(3)], Moves: func(depth int) (moves []Move) {
		for i, m := range source(depth) {
			if omitted>>((6*depth+i)%64)&1 == 0 {
				moves = append(moves, m)
			}
		}
		return moves
	}}
}

// someProgram returns a random program of some steps, and the problem that it solves.
// It returns nil if the program drops a result, which no problem then holds.
func someProgram(r *rand.Rand, table *Table, inputs, steps int) (*Problem, Program) {
	p := &Problem{Inputs: inputs, Nodes: make([]Node, inputs)}
	s := &searcher{problem: p}
	stack, moves := s.inputs(), newMoveSet(table)
	var program Program
	for range steps {
		var step Step
		if choices := moves.at(min(len(stack), TypicalDepth+2)); len(choices) > 0 && r.IntN(5) < 3 {
			step.Move = choices[r.IntN(1+r.IntN(len(choices)))].Move
		} else {
			arity := min(len(stack), []int{0, 1, 2, 2, 2, 3}[r.IntN(6)])
			n := Node{Args: slices.Clone(stack[len(stack)-arity:]), Tokens: make([]string, 1+r.IntN(5)/4)}
			if arity == 2 && r.IntN(2) == 0 {
				n.Swapped = make([]string, 1+r.IntN(5)/4)
				if step.Swapped = r.IntN(2) == 0; step.Swapped {
					slices.Reverse(n.Args)
				}
			}
			if step.Node = slices.IndexFunc(p.Nodes, func(m Node) bool { return reflect.DeepEqual(m, n) }); step.Node < 0 {
				step.Node, p.Nodes = len(p.Nodes), append(p.Nodes, n)
			}
		}
		if takes, leaves := s.arity(step); table.MaxHeight == 0 || len(stack)+leaves-takes <= table.MaxHeight {
			program, stack = append(program, step), s.run(stack, Program{step})
		}
	}
	p.Outputs = stack
	used := slices.Clone(stack)
	for _, n := range p.Nodes {
		used = append(used, n.Args...)
	}
	for i := inputs; i < len(p.Nodes); i++ {
		if !slices.Contains(used, i) {
			return nil, nil
		}
	}
	return p, program
}

// eachProgram calls f with some random programs of up to some steps, none of which drops a result.
func eachProgram(count, steps int, f func(r *rand.Rand, table *Table, p *Problem, program Program)) {
	r := rand.New(rand.NewPCG(uint64(count), uint64(steps)))
	for count > 0 {
		table := someTable(r)
		if p, program := someProgram(r, table, r.IntN(5), 1+r.IntN(steps)); p != nil {
			f(r, table, p, program)
			count--
		}
	}
}

// after returns what a step makes of a stack. It shares no code with the search.
func after(table *Table, p *Problem, stack []int, step Step) (_ []int, ok bool) {
	if m := step.Move; m != nil {
		if m.Takes > len(stack) {
			return nil, false
		}
		next := slices.Clone(stack[:len(stack)-m.Takes])
		for _, i := range m.Leaves {
			next = append(next, stack[len(stack)-m.Takes+i])
		}
		return next, table.MaxHeight == 0 || len(next) <= table.MaxHeight
	}
	args := p.Nodes[step.Node].Args
	if step.Swapped && len(args) == 2 {
		args = []int{args[1], args[0]}
	}
	base := len(stack) - len(args)
	if p.Tokens(step) == nil || base < 0 || !slices.Equal(stack[base:], args) {
		return nil, false
	}
	return append(stack[:base:base], step.Node), table.MaxHeight == 0 || base < table.MaxHeight
}

func mustSolve(t *testing.T, table *Table, p *Problem, program Program) {
	t.Helper()
	stack, ok := (&searcher{problem: p}).inputs(), true
	for i := 0; ok && i < len(program); i++ {
		stack, ok = after(table, p, stack, program[i])
	}
	if !ok || !slices.Equal(stack, p.Outputs) {
		t.Fatalf("%v does not solve %+v", program, p)
	}
}

// leastSize tries every program up to a size. It returns -1 if none solves the problem.
func leastSize(table *Table, p *Problem, limit int) int {
	levels := make([][][]int, limit+1)
	levels[0] = [][]int{(&searcher{problem: p}).inputs()}
	seen := map[string]bool{}
	steps := []Program{nil} // that need each depth; all computations are under 0
	for i := range p.Nodes {
		steps[0] = append(steps[0], Step{Node: i}, Step{Node: i, Swapped: true})
	}
	for size := range levels {
		for _, stack := range levels[size] {
			key := string(packed(stack))
			if slices.Equal(stack, p.Outputs) {
				return size
			} else if size == limit || seen[key] {
				continue
			}
			seen[key] = true
			for len(steps) <= len(stack) {
				var deeper Program
				for _, m := range table.Moves(len(steps)) {
					deeper = append(deeper, Step{Move: &m})
				}
				steps = append(steps, deeper)
			}
			for _, step := range slices.Concat(steps[:len(stack)+1]...) {
				if total := size + len(p.Tokens(step)); total <= limit {
					if next, ok := after(table, p, stack, step); ok {
						levels[total] = append(levels[total], next)
					}
				}
			}
		}
	}
	return -1
}

func TestSearchAgreesWithTryingEveryProgram(t *testing.T) {
	const limit = 5
	var proved, impossible int
	eachProgram(1200, 7, func(r *rand.Rand, table *Table, p *Problem, _ Program) {
		if r.IntN(3) == 0 { // there may then be no program
			table = someTable(r)
		}
		want := leastSize(table, p, limit)
		got := Search(t.Context(), table, p, nil, Options{Work: 30_000})
		if got.Found {
			mustSolve(t, table, p, got.Program)
		}
		size := p.Size(got.Program)
		if want >= 0 && (!got.Found || got.Impossible || size != want || got.LowerBound != want) {
			t.Fatalf("%+v: got size %d in %+v, want %d", p, size, got, want)
		}
		if want >= 0 {
			proved++
		} else if got.Impossible {
			impossible++
		}
	})
	if proved < 600 || impossible < 30 {
		t.Errorf("only %d were proved, and %d impossible", proved, impossible)
	}
}

func TestBoundHoldsAlongRandomPrograms(t *testing.T) {
	eachProgram(20_000, 10, func(_ *rand.Rand, table *Table, p *Problem, program Program) {
		stack := (&searcher{problem: p}).inputs()
		if bound := plainBound(p); bound > p.Size(program) {
			t.Fatalf("%+v: plain bound %d, but %v solves it", p, bound, program)
		}
		task := newTask(newMoveSet(table), p.Nodes, packed(stack), packed(p.Outputs), never)
		for i, step := range program {
			var o outlook
			if !task.look(packed(stack), &o) || task.bound(&o) > p.Size(program[i:]) {
				t.Fatalf("%+v: %v has outlook %+v, but %v finishes", p, stack, o, program[i:])
			}
			stack, _ = after(table, p, stack, step)
		}
	})
}

func TestSearchIsHonestWhenCutShort(t *testing.T) {
	eachProgram(500, 14, func(r *rand.Rand, table *Table, p *Problem, known Program) {
		options := Options{Work: r.Int64N(1 << r.IntN(16)), MaxMemory: []int64{0, 4000}[r.IntN(2)]}
		got := Search(t.Context(), table, p, append(Program{}, known...), options)
		mustSolve(t, table, p, got.Program)
		if size := p.Size(got.Program); got.Impossible || got.LowerBound > size || size > p.Size(known) {
			t.Fatalf("%+v with %+v: got size %d in %+v from size %d", p, options, size, got, p.Size(known))
		}
		if cold := Search(t.Context(), table, p, nil, options); cold.Impossible || cold.LowerBound > p.Size(got.Program) {
			t.Fatalf("%+v with %+v: got %+v, but %v solves it", p, options, cold, got.Program)
		}
	})
}

func TestStridesSolveWhatTheyClaim(t *testing.T) {
	found := 0
	eachProgram(1000, 14, func(_ *rand.Rand, table *Table, p *Problem, known Program) {
		s := &searcher{ctx: t.Context(), problem: p, options: Options{Work: 20_000, MaxMemory: maxStoreBytes}}
		task := newTask(newMoveSet(table), p.Nodes, packed(s.inputs()), packed(p.Outputs), cmp.Or(table.MaxHeight, never))
		if got := s.stride(task, p.Size(known), 8, &strideWeights); got.found {
			found++
			if mustSolve(t, table, p, got.program); p.Size(got.program) > p.Size(known) {
				t.Fatalf("%+v: %v is over the limit of %d", p, got.program, p.Size(known))
			}
		}
	})
	if found < 500 {
		t.Errorf("only %d were solved", found)
	}
}

// longProgram returns a wasteful program for a problem that is too large to search whole.
func longProgram(t *testing.T, table *Table) (*Problem, Program) {
	r := rand.New(rand.NewPCG(1, 2))
	p := &Problem{Inputs: 4, Nodes: make([]Node, 4), Outputs: []int{0, 1, 2}}
	var program Program
	for top := 3; top < 2*maxNodes; top++ {
		arg := r.IntN(3)
		p.Nodes = append(p.Nodes, Node{Args: []int{arg, top}, Tokens: []string{"f"}, Swapped: []string{"g"}})
		program = append(program, Step{Move: &table.Moves(4 - arg)[0]}, Step{Move: &table.Moves(2)[2]}, Step{Node: top + 1})
	}
	p.Outputs = append(p.Outputs, len(p.Nodes)-1)
	mustSolve(t, table, p, program)
	return p, program
}

func TestWindowsShortenALongProgram(t *testing.T) {
	for _, ceiling := range []int{0, 5} {
		table := &Table{Moves: rollingMoves, MaxHeight: ceiling}
		p, known := longProgram(t, table)
		untouched := fmt.Sprint(known)
		for _, work := range []int64{0, 30_000, 300_000} {
			got := Search(t.Context(), table, p, known, Options{Work: work})
			mustSolve(t, table, p, got.Program)
			if shorter := p.Size(got.Program) < p.Size(known); shorter != (work > 0) {
				t.Errorf("work %d: size %d became %d", work, p.Size(known), p.Size(got.Program))
			}
			if again := Search(t.Context(), table, p, known, Options{Work: work}); !reflect.DeepEqual(got, again) {
				t.Errorf("work %d: a second search differs", work)
			}
		}
		if fmt.Sprint(known) != untouched {
			t.Error("the known program was changed")
		}
	}
}

func TestSearchStopsWithItsContextOrItsMemory(t *testing.T) {
	table := &Table{Moves: rollingMoves}
	p := &Problem{Inputs: 9, Nodes: make([]Node, 9), Outputs: []int{4, 8, 1, 6, 3, 0, 7, 2, 5}}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var cancelledAt int64
	got := Search(ctx, table, p, nil, Options{Work: math.MaxInt64, Progress: func(size, _ int, work int64) {
		if size > 0 && cancelledAt == 0 {
			cancelledAt = work
			cancel()
		}
	}})
	mustSolve(t, table, p, got.Program)
	if got.Work > cancelledAt+2*pollWork || got.OutOfMemory {
		t.Errorf("cancelled at work %d, got %+v", cancelledAt, got)
	}
	if got := Search(t.Context(), table, p, got.Program, Options{Work: 1_000_000, MaxMemory: 10_000}); !got.OutOfMemory {
		t.Errorf("with little memory, got %+v", got)
	}
}
