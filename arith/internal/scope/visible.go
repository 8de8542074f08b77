package scope

// Visible yields each name that is bound, with its value, in no order.
func (b *Bindings[T]) Visible(yield func(string, T) bool) {
	for name := range b.byName {
		if value, bound := b.Lookup(name); bound && !yield(name, value) {
			return
		}
	}
}
