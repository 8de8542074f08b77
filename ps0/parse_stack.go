package ps0

import "github.com/ps0c/ps0c/ps0/source"

// ParseStack reads a list of values as [Stack.String] writes it: a name is a
// symbol, and a literal is the value that it pushes.
func ParseStack(file *source.File, options ParseOptions) (Stack, error) {
	options.Symbols = true
	var stack Stack
	for s := (scanner{text: file.Text}); s.peek().text != ""; {
		first := s.next()
		if first.text == "," {
			continue
		}
		if first.text != "{" && !namesValue(first.text, options.Library) {
			if err := CheckName(first.text); err != nil && !isNumber(first.text) {
				return nil, file.At(first.offset).Errorf("expected a name or a value in braces, found %q", first.text)
			}
			stack = append(stack, Symbol(first.text))
			continue
		}
		if first.text == "{" {
			s.skipToClosingBrace()
		}
		literal, err := ParseSpan(source.Span{File: file, Start: first.offset, End: s.offset}, options)
		if err != nil {
			return nil, err
		}
		stack = append(stack, literal.Main[0].left)
	}
	return stack, nil
}

// namesValue reports whether word is a number or a library word that only pushes a value.
func namesValue(word string, library Library) bool {
	if library == nil {
		return false
	}
	d := library.Lookup(word)
	return isNumber(word) || d != nil && d.Body.Term().op == OpPush
}

func (s *scanner) skipToClosingBrace() {
	for depth := 1; depth > 0; {
		switch s.next().text {
		case "{":
			depth++
		case "}":
			depth--
		case "":
			return
		}
	}
}
