package search

import (
	"go/ast"
	"go/parser"
	gotoken "go/token"
	"math"
	"testing"
)

// A vector holds a number for each feature: its value on a state, or its weight.
type vector [featureCount]float64

func (v *vector) dot(w *vector) (sum float64) {
	for i := range v {
		sum += v[i] * w[i]
	}
	return sum
}

func (v *vector) add(times float64, w *vector) {
	for i := range v {
		v[i] += times * w[i]
	}
}

// A heat is one state of a good program, and a sample of the states that it competes with.
type heat struct {
	own    vector
	rivals []vector
	share  float64 // how many states each rival stands for
}

// A contest is the heats of one program.
type contest []heat

// loss returns the logarithm of a smooth count of the rivals that outrank the
// program's states, which is about that of the width that a beam needs to keep
// them. It is convex in the weights. Its gradient is added to gradient.
func (c contest) loss(weights, gradient *vector) float64 {
	var slope vector
	count := 1.0
	for i := range c {
		h := &c[i]
		own, ahead := weights.dot(&h.own), 0.0
		for j := range h.rivals {
			odds := h.share * math.Exp(own-weights.dot(&h.rivals[j]))
			slope.add(-odds, &h.rivals[j])
			ahead += odds
		}
		slope.add(ahead, &h.own)
		count += ahead
	}
	gradient.add(1/count, &slope)
	return math.Log(count)
}

// minimize moves the weights down the mean loss, by gradient descent with momentum, and returns that loss.
func (v *vector) minimize(contests []contest) (loss float64) {
	const (
		steps    = 40
		rate     = 0.04
		momentum = 0.85
		decay    = 0.01 // keeps the weights small where the contests leave them open
	)
	var velocity vector
	for range steps {
		var gradient, next vector
		loss = 0
		for _, c := range contests {
			loss += c.loss(v, &gradient) / float64(len(contests))
		}
		next.add(momentum, &velocity)
		next.add(-rate/float64(len(contests)), &gradient)
		next.add(-rate*decay, v)
		velocity = next
		v.add(1, &velocity)
	}
	return loss
}

// guide rounds the weights, and picks an offset that leaves room below the best state of the contests.
func (v *vector) guide(contests []contest) (g guide) {
	const room = 4

	least := 0.0
	for _, c := range contests {
		for i := range c {
			least = min(least, v.dot(&c[i].own))
		}
	}
	for i, weight := range v {
		g.weights[i] = int(math.Round(weight * unit))
	}
	g.offset = int((room - least) * unit)
	return g
}

var beamNames = map[Beam]string{PlainBeam: "PlainBeam", CopyingBeam: "CopyingBeam"}

// featureNames reads the names of the features from their declaration.
func featureNames(t *testing.T) (names []string) {
	file, err := parser.ParseFile(gotoken.NewFileSet(), "estimate.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	for node := range ast.Preorder(file) {
		if v, ok := node.(*ast.ValueSpec); ok && (len(names) > 0 || v.Names[0].Name == "boundWithoutCopying") {
			names = append(names, v.Names[0].Name)
		}
	}
	return names[:featureCount]
}
