package construct

import (
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Any route must be right, and not only those that win.
func TestEveryRouteGivesItsOrderAtItsSize(t *testing.T) {
	random := testenv.Seeded(1)
	for range 1000 {
		n := 5 + random.IntN(20)
		r := router{order: random.Perm(n), loopSizes: map[loop]int64{}}
		loops, steps := loopsFor(n, n), shortUnmerges(min(n, maxDetourDepth))
		d := detour{route: route{values: n, swapped: random.IntN(2) == 0, loop: loops[random.IntN(len(loops))]}}
		for range random.IntN(3) {
			d.before = append(d.before, steps[random.IntN(len(steps))])
		}
		for range random.IntN(3) {
			d.after = append(d.after, steps[random.IntN(len(steps))])
		}
		d = r.complete(d)
		code := d.route.code()
		if err := spec.NewShuffle(n, r.order).Check(t.Context(), code, ps0.Limits{}); err != nil || code.Size() != d.size {
			t.Fatalf("%v by %+v is %s, of size %d: %v", r.order, d, code, code.Size(), err)
		}
	}
}
