package search

import "testing"

func TestStatesWithOneHashStayApart(t *testing.T) {
	var s shard
	s.reset()
	for _, symbol := range []token{pushSymbol, pushSymbol + 1, pushSymbol} {
		r, _ := new(recordBuffer).encode(state{stack: []token{symbol}}, false, noOrigin, 0, 0)
		clear(r[hashAt:rankAt])
		s.add(r)
	}
	if s.count != 2 {
		t.Errorf("%d states are stored, of 2", s.count)
	}
}
