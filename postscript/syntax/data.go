package syntax

import (
	"context"
	"regexp"
	"strconv"
	"strings"
)

// A DataPolicy is a way to guess where inline data lies: the bytes that a
// program reads from its own file. Only running the program can tell for sure.
type DataPolicy uint8

const (
	// PossibleData errs towards data, for a caller that rewrites code. From a token
	// that may start reading, all is data until a place where code is sure to go on.
	PossibleData DataPolicy = iota
	// EvidentData errs towards code, for a caller that only reads it. Data is what
	// a comment or a filter announces, or lines that look like an encoding.
	EvidentData
	// NoData takes all for code.
	NoData
)

// A dataFinder sees a file token by token. Each method returns the end of the data, or 0 for none.
type dataFinder interface {
	// dataAt looks at the text before it is taken for a token, which data need not be.
	dataAt(offset int) (end int)
	// dataFrom looks at that token, which then is the start of the data.
	dataFrom(Token) (end int)
}

func (p DataPolicy) finder(ctx context.Context, text string) dataFinder {
	switch p {
	case PossibleData:
		return &cautiousFinder{ctx: ctx, text: text, readers: map[string]encoding{}}
	case EvidentData:
		return &evidentFinder{text: text}
	}
	return noFinder{}
}

type noFinder struct{}

func (noFinder) dataAt(int) int     { return 0 }
func (noFinder) dataFrom(Token) int { return 0 }

// binaryTokenAt returns the index of the first byte that starts a token of Level 2's binary encoding, or -1.
func binaryTokenAt(text string) int {
	for i := range len(text) {
		if text[i] >= 128 && text[i] < 160 {
			return i
		}
	}
	return -1
}

func hasBinaryToken(text string) bool { return binaryTokenAt(text) >= 0 }

// BinaryTokenIn returns the byte that starts a binary token, if the first word of some data has one.
// The UTF-8 of many letters does: an interpreter reads /cafÉ as a name and a number, which takes the bytes after it.
func BinaryTokenIn(data Token) (code byte, ok bool) {
	if at := binaryTokenAt(data.Text[:indexOrEnd(data.Text, blanks)]); at >= 0 {
		return data.Text[at], true
	}
	return 0, false
}

var declaration = regexp.MustCompile(`^%%Begin(Data|Binary):\s*(\d+)(.*Lines)?`)

// declaredEnd returns the end of the data that a structuring comment announces, or 0.
func declaredEnd(text string, comment Token) int {
	if !strings.HasPrefix(comment.Text, "%%Begin") {
		return 0
	}
	match := declaration.FindStringSubmatch(comment.Text)
	if match == nil {
		return 0
	}
	from := comment.End()
	// The count is often a little off, so it only says where to start looking.
	if bytes, err := strconv.Atoi(match[2]); err == nil && match[3] == "" && bytes < len(text)-from {
		from += max(bytes-len("%%EndBinary\r\n"), 0)
	}
	if end := strings.Index(text[from:], "%%End"+match[1]); end >= 0 {
		return from + end
	}
	return len(text)
}
