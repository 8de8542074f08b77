package stack

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// Parse reads a listing. Lines, commas, semicolons or Coq's list notation may
// part the instructions, and a comment starts with #. Its error is a [*source.Error].
func Parse(file *source.File, d Dialect) (Listing, error) {
	l, s := Listing{Dialect: d}, scanner{file: file}
	for word, at := s.next(); word != ""; word, at = s.next() {
		if word == "nil" {
			continue
		}
		i, ok := d.lookup(word)
		if !ok {
			return Listing{}, d.unknown(word, at)
		}
		if i.Pos = at; i.Kind != Unbind && (i.Kind != Apply || d != FRAP) {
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
	word, _ := (&scanner{file: file}).next()
	for _, d := range []Dialect{SPSC, FRAP} {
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
	if op := indexFold(spellings[d].ops[:], word); op >= 0 && d == FRAP {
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
	if d == FRAP {
		known = slices.Replace(known, int(Apply), int(Apply)+1, spellings[d].ops[:]...)
	}
	return at.Errorf("expected an instruction (%s), found %.40q%s", strings.Join(known, " "), word, source.Hint(word, known))
}

// operand reads what follows the first word of i.
func (d Dialect) operand(i *Instruction, s *scanner) error {
	word, at := s.next()
	switch ops := spellings[d].ops[:]; {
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
	file   *source.File
	offset int
}

const separators = " \t\r\n,;:.[]()"

// next returns the next word, or "" at the end.
func (s *scanner) next() (string, source.Pos) {
	rest := strings.TrimLeft(s.file.Text[s.offset:], separators)
	for strings.HasPrefix(rest, "#") {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeft(rest, separators)
	}
	start, length := len(s.file.Text)-len(rest), strings.IndexAny(rest, separators+"#")
	if strings.HasPrefix(rest, `"`) {
		length = max(length, strings.IndexByte(rest[1:], '"')+2)
	}
	if length < 0 {
		length = len(rest)
	}
	s.offset = start + length
	return rest[:length], s.file.At(start)
}
