package synth

import (
	"context"
	"slices"

	"github.com/ps0c/ps0c/postscript/stackop"
)

// A piece is some code of a file, and what stands for it so far: itself, or something shorter.
type piece struct {
	old, new instructions
	optimal  bool
}

func (p piece) changed() bool { return p.new.size() < p.old.size() }

func kept(in instruction) piece {
	code := instructions{in}
	return piece{old: code, new: code}
}

func joined(pieces []piece) (whole piece) {
	for _, p := range pieces {
		whole.old, whole.new = append(whole.old, p.old...), append(whole.new, p.new...)
	}
	return whole
}

// A stretch is searched through windows, so that the cost is linear in its length.
const (
	narrowWindow = 5  // tokens; these recur, and are proved on next to no budget
	wideWindow   = 16 // tokens; beyond, few searches end
	maxDepth     = 16 // the most values that an instruction in a window reaches
	maxSweeps    = 3  // with wide windows, each of which may bring more into one view
)

// shortenStretch returns the pieces of a stretch, with those that mix arithmetic with shuffles improved.
func (s *shortener) shortenStretch(ctx context.Context, stretch []piece) []piece {
	if !mixes(stretch) {
		return stretch
	}
	stretch, _ = s.sweep(ctx, stretch, narrowWindow)
	for sweeps, improved := 0, true; improved && sweeps < maxSweeps; sweeps++ {
		stretch, improved = s.sweep(ctx, stretch, wideWindow)
	}
	return s.closeSeams(ctx, stretch)
}

// closeSeams shortens the runs of stack operators that form where a change meets
// its neighbour, such as exch exch. The two may be too long for one window.
func (s *shortener) closeSeams(ctx context.Context, pieces []piece) []piece {
	closed := pieces[:0]
	for _, p := range pieces {
		if last := len(closed) - 1; last >= 0 && (closed[last].changed() || p.changed()) {
			if code, ok := s.closeSeam(ctx, closed[last].new, p.new); ok {
				closed[last] = piece{old: slices.Concat(closed[last].old, p.old), new: code}
				continue
			}
		}
		closed = append(closed, p)
	}
	return closed
}

// closeSeam returns left and right as one, if the two stack operators that meet there have a shorter form.
func (s *shortener) closeSeam(ctx context.Context, left, right instructions) (instructions, bool) {
	last := len(left) - 1
	if last < 0 || len(right) == 0 || !left[last].moves() || !right[0].moves() {
		return nil, false
	}
	run := stackop.Sequence{left[last].op, right[0].op}
	best, err := s.shortenRun(ctx, run)
	shorter := moving(best.Sequence)
	if err != nil || shorter.size() >= run.Size() || s.usesRedefined(shorter) {
		return nil, false
	}
	return slices.Concat(left[:last], shorter, right[1:]), true
}

// mixes reports whether some pieces both move and compute. Numbers alone may be
// data, as in {0 0 0 0 0 0}, and nobody wants them written with copy.
func mixes(pieces []piece) bool {
	has := func(is func(instruction) bool) bool {
		return slices.ContainsFunc(pieces, func(p piece) bool { return slices.ContainsFunc(p.new, is) })
	}
	return has(instruction.moves) && has(instruction.computes)
}

// sweep improves windows of at most width tokens, each of which overlaps half of the last.
func (s *shortener) sweep(ctx context.Context, rest []piece, width int) (swept []piece, improved bool) {
	swept = make([]piece, 0, len(rest))
	for len(rest) > 0 && ctx.Err() == nil {
		n := windowLength(rest, width)
		from, to := touched(rest[:n])
		if better, ok := s.improve(ctx, rest[from:to]); ok {
			swept, rest, improved = append(append(swept, rest[:from]...), better...), rest[to:], true
			continue
		}
		if n < len(rest) {
			n = max(n/2, 1)
		}
		swept, rest = append(swept, rest[:n]...), rest[n:]
	}
	return append(swept, rest...), improved
}

// windowLength returns how many of the pieces can be searched together.
func windowLength(pieces []piece, width int) int {
	isDeep := func(in instruction) bool { return in.op.N > maxDepth }
	size, oldSize := 0, 0
	for i, p := range pieces {
		size, oldSize = size+p.new.size(), oldSize+p.old.size()
		if size > width || oldSize > 4*wideWindow || slices.ContainsFunc(p.old, isDeep) || slices.ContainsFunc(p.new, isDeep) {
			return i
		}
		if slices.ContainsFunc(p.new, isPop) && joined(pieces[:i+1]).new.dropsResult() {
			return i
		}
	}
	return len(pieces)
}

// touched returns the bounds of a window without the constants at its ends that nothing in it reaches.
func touched(window []piece) (from, to int) {
	isConstant := func(p piece) bool { return len(p.old) == 1 && !p.old[0].moves() && !p.old[0].computes() }
	for to = len(window); to > 0 && isConstant(window[to-1]); {
		to--
	}
	for from < to && isConstant(window[from]) {
		from++
	}
	if from > 0 {
		from -= min(from, joined(window[from:to]).new.needs())
	}
	return from, to
}

// improve returns a shorter form of a window, if it finds one.
func (s *shortener) improve(ctx context.Context, window []piece) ([]piece, bool) {
	if !mixes(window) {
		return nil, false
	}
	whole := joined(window)
	shorter, optimal, ok := s.searchFormulas(ctx, whole.new, whole.old[0].start)
	if !ok || s.usesRedefined(shorter) || !shorter.replaces(whole.old) {
		return nil, false
	}
	return piece{whole.old, shorter, optimal}.narrowed(), true
}

// narrowed cuts p at each instruction that can stay where it is, so that the
// changes cover no more than they must. Each still holds on its own.
func (p piece) narrowed() []piece {
	if !p.changed() {
		var pieces []piece
		for _, in := range p.old {
			pieces = append(pieces, kept(in))
		}
		return pieces
	}
	for i, in := range p.old {
		for j, other := range p.new {
			if in.op != other.op || in.text != other.text {
				continue
			}
			before, after := piece{p.old[:i], p.new[:j], p.optimal}, piece{p.old[i+1:], p.new[j+1:], p.optimal}
			if before.new.replaces(before.old) && after.new.replaces(after.old) {
				return slices.Concat(before.narrowed(), []piece{kept(in)}, after.narrowed())
			}
		}
	}
	return []piece{p}
}
