package syntax

// Defined returns the names that the tokens may give a meaning to: each that is
// written as a literal, unless only to look it up.
func Defined(tokens []Token) map[string]bool {
	names := map[string]bool{}
	for i, t := range tokens {
		var after Token
		if i+1 < len(tokens) {
			after = tokens[i+1]
		}
		switch {
		case t.Kind == String && len(t.Text) > 1 && (after.Is("cvn") || after.Kind == Open):
			names[t.Text[1:len(t.Text)-1]] = true
		case t.Kind == Literal && !after.Is("load") && !after.Is("get") && !after.Is("where") && !after.Is("known"):
			names[t.Name()] = true
		}
	}
	return names
}
