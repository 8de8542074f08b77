package ps0

import (
	"math/big"
	"slices"
)

// A Scope is a [Library] that grows: definitions of its own, over those of a parent.
type Scope struct {
	parent Library
	order  []*Definition
	byName map[string]*Definition
}

// NewScope returns an empty scope. With a nil parent it has no numbers.
func NewScope(parent Library) *Scope {
	return &Scope{parent: parent, byName: map[string]*Definition{}}
}

// Add defines a word, in place of any other of that name. Code that used the old word keeps its meaning.
func (s *Scope) Add(d *Definition) {
	if old := s.byName[d.Name]; old != nil {
		s.order = slices.DeleteFunc(s.order, func(d *Definition) bool { return d == old })
	}
	s.order, s.byName[d.Name] = append(s.order, d), d
}

// Definitions returns the scope's own definitions, oldest first.
func (s *Scope) Definitions() []*Definition { return slices.Clone(s.order) }

// Lookup returns the definition of name, or nil.
func (s *Scope) Lookup(name string) *Definition {
	if d := s.byName[name]; d != nil || s.parent == nil {
		return d
	}
	return s.parent.Lookup(name)
}

// Names lists the words of the parent that are not hidden, and then the scope's own.
func (s *Scope) Names() (names []string) {
	if s.parent != nil {
		names = slices.DeleteFunc(slices.Clone(s.parent.Names()), func(name string) bool { return s.byName[name] != nil })
	}
	for _, d := range s.order {
		names = append(names, d.Name)
	}
	return names
}

// Number returns the parent's instruction for n, or nil.
func (s *Scope) Number(n *big.Int) *Term {
	if s.parent == nil {
		return nil
	}
	return s.parent.Number(n)
}
