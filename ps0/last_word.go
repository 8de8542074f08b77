package ps0

import "github.com/ps0c/ps0c/ps0/source"

// LastWord returns where the last word or literal of the main program is written, or zero if there is none.
func (p *Program) LastWord() source.Span {
	if len(p.written) == 0 {
		return source.Span{}
	}
	start := p.written[len(p.written)-1]
	s := scanner{text: p.file.Text, offset: start}
	for next := s.peek().text; next != "" && next != ":"; next = s.peek().text {
		if s.next().text == "(" {
			s.skipParentheses()
		}
	}
	return source.Span{File: p.file, Start: start, End: s.offset}
}
