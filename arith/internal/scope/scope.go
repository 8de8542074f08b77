// Package scope keeps track of the names that let has bound.
package scope

// Bindings holds a value for each name. The zero value has none.
type Bindings[T any] struct {
	byName map[string][]T
	order  []string
}

// Bind gives name a value, which hides any that it had.
func (b *Bindings[T]) Bind(name string, value T) {
	if b.byName == nil {
		b.byName = map[string][]T{}
	}
	b.byName[name], b.order = append(b.byName[name], value), append(b.order, name)
}

// Unbind undoes the last Bind that still holds, and reports whether there was one.
func (b *Bindings[T]) Unbind() bool {
	if len(b.order) == 0 {
		return false
	}
	name := b.order[len(b.order)-1]
	b.order = b.order[:len(b.order)-1]
	b.byName[name] = b.byName[name][:len(b.byName[name])-1]
	return true
}

// Lookup returns the value of name, if it is bound.
func (b *Bindings[T]) Lookup(name string) (value T, bound bool) {
	if values := b.byName[name]; len(values) > 0 {
		return values[len(values)-1], true
	}
	return value, false
}
