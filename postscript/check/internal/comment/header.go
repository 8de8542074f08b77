package comment

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// These bound the search around a definition, so that its cost does not grow with the file.
const (
	maxBlock  = 40 // lines of comment in one place
	maxShared = 60 // nodes between a definition and a block that it shares with others
	maxTail   = 4  // words after the closing brace, as in "bind executeonly def"
)

// Of returns what the comments around a definition say of its effect. siblings[name]
// is its literal name, and siblings[procedure] its braces.
//
// Of the comments beside and above it, those that are least likely to be prose count.
func Of(file *source.File, siblings []syntax.Node, name, procedure int) Header {
	d := definition{file, siblings, name, procedure}
	own := siblings[name].Name()
	var best block
	for _, b := range []block{
		readBlock(file, d.beside(), own, picture),
		readBlock(file, d.after(), own, arrowed),
		readBlock(file, d.above(), own, arrowed),
	} {
		switch {
		case b.rank() > best.rank():
			b.unreadable = firstOf(best.unreadable, b.unreadable)
			best = b
		case b.style == named && b.rank() == best.rank():
			best.addOutcomes(b.forms)
		default:
			best.unreadable = firstOf(best.unreadable, b.unreadable)
		}
	}
	if len(best.forms) == 0 {
		if b := readBlock(file, d.shared(), own, named); b.isSure() {
			best = b
		}
	}
	if best.unreadable != nil && best.isSure() && best.style > picture && !best.broken {
		best.unreadable = nil
	}
	reading{forms: best.forms}.doubtedIf(lacksFailure(best.forms))
	return Header{Forms: best.forms, Unreadable: best.unreadable}
}

func firstOf(a, b *source.Diagnostic) *source.Diagnostic {
	if a != nil {
		return a
	}
	return b
}

type definition struct {
	file            *source.File
	siblings        []syntax.Node
	name, procedure int
}

// breaks counts the line endings between two offsets.
func breaks(file *source.File, from, to int) int {
	gap := file.Text[from:to]
	return max(strings.Count(gap, "\n"), strings.Count(gap, "\r"))
}

// breaksBefore counts the line endings between siblings[i] and the node before it.
func (d definition) breaksBefore(i int) int {
	if i > 0 {
		return breaks(d.file, d.siblings[i-1].End(), d.siblings[i].Start)
	}
	before := strings.TrimRight(d.file.Text[:d.siblings[0].Start], " \t")
	if strings.HasSuffix(before, "{") {
		return 0
	}
	return 1
}

// beside returns the comments between the name and the brace, and after the brace.
func (d definition) beside() (comments []syntax.Token) {
	for _, n := range d.siblings[d.name+1 : min(d.procedure, d.name+1+maxBlock)] {
		if n.Kind == syntax.Comment {
			comments = append(comments, n.Token)
		}
	}
	p := d.siblings[d.procedure].Procedure
	if p == nil {
		return comments
	}
	end := p.Start
	for i, n := range p.Body[:min(len(p.Body), maxBlock)] {
		if n.Kind != syntax.Comment || i > 0 && breaks(d.file, end, n.Start) > 1 {
			break
		}
		comments, end = append(comments, n.Token), n.End()
	}
	return comments
}

// after returns the comment that ends the definition's last line.
func (d definition) after() []syntax.Token {
	for i := d.procedure + 1; i < min(len(d.siblings), d.procedure+2+maxTail) && d.breaksBefore(i) == 0; i++ {
		switch n := d.siblings[i]; n.Kind {
		case syntax.Comment:
			return []syntax.Token{n.Token}
		case syntax.Word, syntax.Immediate:
		default:
			return nil
		}
	}
	return nil
}

// above returns the lines of comment that lead up to the name without a gap.
func (d definition) above() (comments []syntax.Token) {
	for i := d.name - 1; i >= max(0, d.name-maxBlock); i-- {
		if d.siblings[i].Kind != syntax.Comment || d.breaksBefore(i) == 0 || d.breaksBefore(i+1) > 1 {
			break
		}
		comments = append(comments, d.siblings[i].Token)
	}
	slices.Reverse(comments)
	return comments
}

// shared returns the earlier lines of comment, if one mentions the name.
func (d definition) shared() (comments []syntax.Token) {
	own := d.siblings[d.name]
	for i := d.name - 1; i >= max(0, d.name-maxShared); i-- {
		n := d.siblings[i]
		if n.Kind == syntax.Literal && n.Text == own.Text {
			return nil // the comments above belong to that definition
		}
		if n.Kind == syntax.Comment && len(n.Text) <= maxLength && d.breaksBefore(i) > 0 {
			comments = append(comments, n.Token)
		}
	}
	if !slices.ContainsFunc(comments, func(t syntax.Token) bool { return strings.Contains(t.Text, own.Name()) }) {
		return nil
	}
	slices.Reverse(comments)
	return comments
}
