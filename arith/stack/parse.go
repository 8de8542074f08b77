package stack

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/notes"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// Parse reads a listing. Lines, commas, semicolons or Coq's list notation may
// part the instructions, and a comment starts with # or is as in Coq. Its error is a [*source.Error].
func Parse(file *source.File, d Dialect) (Listing, error) {
	return ParseNotes(file, "", &d)
}

// ParseNotes is like [Parse]. In a text of Coq it reads the named definition,
// or the last if name is "". A nil dialect means that of the first instruction.
func ParseNotes(file *source.File, name string, dialect *Dialect) (Listing, error) {
	s, err := newScanner(file, name)
	if err != nil {
		return Listing{}, err
	}
	d := s.guess()
	if dialect != nil {
		d = *dialect
	}
	l := Listing{Dialect: d}
	for word, at := s.next(); word != ""; word, at = s.next() {
		if word == "nil" {
			continue
		}
		i, ok := d.lookup(word)
		if !ok {
			return Listing{}, d.unknown(word, at)
		}
		if i.Pos = at; d.hasOperand(i.Kind) {
			if err := d.operand(&i, &s); err != nil {
				return Listing{}, err
			}
		}
		l.Instructions = append(l.Instructions, i)
	}
	return l, nil
}

// Guess returns the dialect that the first instruction of a listing belongs to, or CPDT.
func Guess(file *source.File) Dialect {
	s, _ := newScanner(file, "")
	return s.guess()
}

// Resembles reports whether what [ParseNotes] would read starts with an instruction
// and its operand, as no expression or command does.
func Resembles(file *source.File, name string) bool {
	s, _ := newScanner(file, name)
	d := s.guess()
	word, _ := s.next()
	operand, _ := s.next()
	i, ok := d.lookup(word)
	first, _ := utf8.DecodeRuneInString(operand)
	return ok && d.hasOperand(i.Kind) && (unicode.IsLetter(first) || unicode.IsDigit(first) || first == '"' || first == '“')
}

func (d Dialect) hasOperand(k Kind) bool { return k != Unbind && (k != Apply || !d.BareOperators()) }

func (s scanner) guess() Dialect {
	word, _ := s.next()
	for _, d := range []Dialect{SPSC, FRAP, SF} {
		if _, ok := d.lookup(word); ok {
			return d
		}
	}
	return CPDT
}

func indexFold(words []string, word string) int {
	return slices.IndexFunc(words, func(w string) bool { return w != "" && strings.EqualFold(w, word) })
}

// lookup returns the instruction that starts with word.
func (d Dialect) lookup(word string) (Instruction, bool) {
	if op := indexFold(spellings[d].ops[:], word); op >= 0 && d.BareOperators() {
		return Instruction{Kind: Apply, Op: arith.Op(op)}, true
	}
	kind := indexFold(spellings[d].kinds[:], word)
	return Instruction{Kind: Kind(kind)}, kind >= 0
}

// A DialectError says that a listing has an instruction of another dialect.
type DialectError struct {
	Word          string
	Wanted, Found Dialect
}

func (e *DialectError) Error() string {
	return fmt.Sprintf("%s is not an instruction of %s; it is one of %s", e.Word, e.Wanted, e.Found)
}

func (d Dialect) unknown(word string, at source.Pos) error {
	for other := range Dialect(len(spellings)) {
		if _, ok := other.lookup(word); ok {
			return at.Wrap(&DialectError{word, d, other})
		}
	}
	known := slices.Clone(spellings[d].kinds[:])
	if d.BareOperators() {
		known = slices.Replace(known, int(Apply), int(Apply)+1, spellings[d].ops[:]...)
	}
	return at.Errorf("expected an instruction (%s), found %.40q%s", strings.Join(known, " "), word, source.Hint(word, known))
}

var signs = map[string]arith.Op{
	"+": arith.Add, "-": arith.Sub, "−": arith.Sub, "–": arith.Sub, "*": arith.Mul, "×": arith.Mul, "·": arith.Mul,
	"/": arith.Div, "÷": arith.Div, "%": arith.Mod,
}

// operand reads what follows the first word of i.
func (d Dialect) operand(i *Instruction, s *scanner) error {
	word, at := s.next()
	sign, isSign := signs[word]
	switch ops := spellings[d].ops[:]; {
	case i.Kind == Apply && isSign:
		i.Op = sign
	case i.Kind == Apply && indexFold(ops, word) >= 0:
		i.Op = arith.Op(indexFold(ops, word))
	case i.Kind == Apply:
		return at.Errorf("expected an operator (%s), found %.40q%s", strings.Join(ops, " "), word, source.Hint(word, ops))
	case i.Kind == Const && (word == "" || strings.Trim(word, "0123456789") != ""):
		return at.Errorf("expected a natural number, found %.40q", word)
	case i.Kind == Const && len(word) > arith.DefaultMaxDigits:
		return at.Wrap(&ps0.LimitError{Limit: arith.LimitDigits, Max: arith.DefaultMaxDigits})
	case i.Kind == Const:
		i.Value, _ = new(big.Int).SetString(word, 10)
	case word == "":
		return at.Errorf("expected a name")
	default:
		i.Name = strings.Trim(word, `"“”`)
	}
	return nil
}

type scanner struct {
	file        *source.File
	offset, end int
	comments    notes.Comments
}

// newScanner returns a scanner of the listing in file. If it fails, the scanner finds nothing.
func newScanner(file *source.File, name string) (scanner, error) {
	whole := scanner{file: file, end: len(file.Text)}
	ahead := whole
	first, _ := ahead.next()
	_, isInstruction := whole.guess().lookup(first)
	if first == "Eval" { // it also starts a sentence of Coq
		isInstruction = SPSC.operand(&Instruction{Kind: Apply}, &ahead) == nil
	}
	if name == "" && (isInstruction || !notes.Resembles(file)) {
		return whole, nil
	}
	definitions, err := notes.UpTo(file, name)
	if err != nil {
		return scanner{file: file}, err
	}
	body := definitions[len(definitions)-1].Body
	return scanner{file: file, offset: body.Start, end: body.End}, nil
}

const separators = " \t\r\n,;:.[]()"

// next returns the next word, or "" at the end.
func (s *scanner) next() (string, source.Pos) {
	rest := s.file.Text[s.offset:s.end]
	for rest != "" {
		if length := s.comments.Length(rest); length > 0 {
			rest = rest[length:]
		} else if strings.IndexByte(separators, rest[0]) >= 0 {
			rest = rest[1:]
		} else {
			break
		}
	}
	start, length := s.end-len(rest), strings.IndexAny(rest, separators+"#")
	if strings.HasPrefix(rest, `"`) {
		length = max(length, strings.IndexByte(rest[1:], '"')+2)
	}
	if length < 0 {
		length = len(rest)
	}
	s.offset = start + length
	return rest[:length], s.file.At(start)
}
