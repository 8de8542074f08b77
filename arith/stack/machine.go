package stack

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/scope"
)

// A Machine runs instructions one at a time.
type Machine struct {
	Stack []*big.Int // bottom first

	dialect Dialect
	options arith.Options
	meter   *arith.Meter
	bound   scope.Bindings[*big.Int]
}

// NewMachine returns a machine with an empty stack.
func NewMachine(ctx context.Context, d Dialect, options arith.Options) *Machine {
	return &Machine{dialect: d, options: options, meter: arith.NewMeter(ctx, options)}
}

// Run runs l on a copy of stack, and returns the stack that it leaves.
func (l Listing) Run(ctx context.Context, stack []*big.Int, options arith.Options) ([]*big.Int, error) {
	m := NewMachine(ctx, l.Dialect, options)
	m.Stack = slices.Clone(stack)
	for _, i := range l.Instructions {
		if err := m.Step(i); err != nil {
			return nil, err
		}
	}
	return m.Stack, nil
}

// Step runs one instruction. Its error points at the instruction's place in the text.
func (m *Machine) Step(i Instruction) error {
	if err := m.meter.Spend(1); err != nil {
		return i.Pos.Wrap(err)
	}
	top := len(m.Stack) - 1
	switch {
	case i.Kind == Const:
		m.Stack = append(m.Stack, i.Value)
	case i.Kind == Load:
		return m.load(i)
	case i.Kind == Apply && top >= 1:
		left, right := m.Stack[top], m.Stack[top-1]
		if !m.dialect.LeftOnTop() {
			left, right = right, left
		}
		value, err := m.meter.Apply(i.Op, left, right)
		if err != nil {
			return i.Pos.Wrap(err)
		}
		m.Stack = append(m.Stack[:top-1], value)
	case i.Kind == Bind && top >= 0:
		m.bound.Bind(i.Name, m.Stack[top])
		m.Stack = m.Stack[:top]
	case i.Kind == Unbind:
		if !m.bound.Unbind() && m.dialect.Strict() {
			return i.Pos.Errorf("%s finds no variable bound", m.dialect.Format(i))
		}
	case m.dialect.Strict():
		return i.Pos.Wrap(fmt.Errorf("too few values for %s: the stack holds %d", m.dialect.Format(i), len(m.Stack)))
	}
	return nil
}

func (m *Machine) load(i Instruction) error {
	value, bound := m.bound.Lookup(i.Name)
	if !bound {
		value = m.options.Env[i.Name]
	}
	if value == nil {
		if m.dialect.Strict() && !m.options.UnboundZero {
			return (&arith.Var{Name: i.Name, Pos: i.Pos}).Unbound(m.options.Env)
		}
		value = new(big.Int)
	}
	m.Stack = append(m.Stack, value)
	return nil
}
