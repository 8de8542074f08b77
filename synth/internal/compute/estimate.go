package compute

// Weights say what each feature of an outlook is likely to cost, in quarters of a
// token. They rank the stacks of a beam. A poor guess can cost a good answer, and never a proof.
type weights struct {
	computing, missing, missingLater, missingConstant, surplus, awkward int
}

// rankings are tried in turn, since each fails on different formulas.
var rankings = []weights{
	{computing: 6, missing: 5, missingLater: 6, missingConstant: 6, surplus: 6, awkward: 4},
	{computing: 7, missing: 3, missingLater: 4, missingConstant: 7, surplus: 5, awkward: 3},
}

func (w *weights) estimate(o *outlook) int {
	return w.computing*o.computing +
		w.missing*(o.missing-o.missingLater-o.missingConstants) +
		w.missingLater*o.missingLater +
		w.missingConstant*o.missingConstants +
		w.surplus*o.surplus +
		w.awkward*o.awkward
}
