package search

// An access describes the deepest value that an instruction must still take as
// an operand. When that first happens, at most one value is above it, and
// whatever else is above it now is gone or waits in what is left to run.
type access struct {
	depth         int       // values above it now
	onlyBareAbove symbolSet // wanted symbols that occur only above it, and only as values of the stack
	valuesToKeep  int       // values above it with no code in them, that cannot all be dropped
}

// deepestOperand returns the index of the deepest value that an instruction is known to need.
func (f *facts) deepestOperand(g *goal) int {
	index := 0
	for index < len(f.values) && !f.values[index].mismatched {
		index++
	}
	// A symbol that is wanted from there up, and is not there, must be fetched from below.
	upper := f.inRest
	for _, value := range f.values[index:] {
		upper |= value.symbols
	}
	for missing := g.above[min(index, len(g.values))] &^ upper; missing != 0 && index > 0; {
		index--
		missing &^= f.values[index].symbols
	}
	return index
}

func (f *facts) deepestAccess(g *goal) access {
	index := f.deepestOperand(g)
	if index >= len(f.values)-1 {
		return access{}
	}

	onlyAbove := g.wanted
	for _, value := range f.values[:index+1] {
		onlyAbove &^= value.symbols
	}
	a := access{depth: len(f.values) - index - 1, onlyBareAbove: onlyAbove &^ f.inLiteralOrRest}
	a.valuesToKeep = a.onlyBareAbove.size()
	irreplaceable := onlyAbove &^ f.twice
	for _, value := range f.values[index+1:] {
		if !value.bare && !value.hasCode && value.symbols&irreplaceable != 0 {
			a.valuesToKeep++
		}
	}
	return a
}
