package source_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0/source"
)

// replaced returns the saved bytes of file, with text in the place of the first old.
func replaced(file *source.File, old, text string) string {
	at := strings.Index(file.Text, old)
	return file.Apply([]source.Fix{{Span: source.Span{File: file, Start: at, End: at + len(old)}, Text: text}})
}

func TestApplyKeepsEveryOtherByte(t *testing.T) {
	for saved, want := range map[string]string{
		"a x":                               "a é\n",
		"\ufeffx\r\n":                       "\ufeffé\r\n\r\n",
		"a\r\u00a0\u200bx\u200b\x1a":        "a\r\u00a0\u200bé\r\u200b\x1a",
		"% \xcf\xf0\x90\x81\r\nx\n":         "% \xcf\xf0\x90\x81\r\n\xe9\r\n\n",
		"\xff\xfe\r\x00\n\x00x\x00!":        "\xff\xfe\r\x00\n\x00\xe9\x00\r\x00\n\x00!",
		"\xfe\xff\xd8\x3d\xde\x00\x00x":     "\xfe\xff\xd8\x3d\xde\x00\x00\xe9\x00\n",
		"\xfe\xff\xd8\x3d\x00x\xdc\x00":     "\xfe\xff\xd8\x3d\x00\xe9\x00\n\xdc\x00",
		"a\x00 \x00x\x00 \x00\x3f\x04b\x00": "a\x00 \x00\xe9\x00\n\x00 \x00\x3f\x04b\x00",
	} {
		if got := replaced(source.New("f", saved), "x", "é\n"); got != want {
			t.Errorf("%q became %q, want %q", saved, got, want)
		}
	}
}

func TestApplyAgreesWithEditingTheText(t *testing.T) {
	random := testenv.Seeded(3)
	pieces := []string{"a", " ", "\r\n", "é", "\xe9 ", "\u00a0", "\u200b", "\u2028", "😀"}
	for range 2000 {
		saved := ""
		for range random.IntN(8) {
			saved += pieces[random.IntN(len(pieces))]
		}
		saved = "\ufeff" + saved + "x" + saved
		for _, file := range []*source.File{source.New("f", saved), source.Document("f", saved), source.Verbatim("f", saved)} {
			if got, want := replaced(file, "x", "yz"), strings.Replace(saved, "x", "yz", 1); got != want || file.Apply(nil) != saved {
				t.Fatalf("%q became %q", saved, got)
			}
		}
	}
}

// eps returns a file that has a metafile before its PostScript, and a TIFF after it.
func eps(postScript, checksum string) string {
	header := []byte(source.PreviewMark)
	for _, field := range []int{33, len(postScript), 30, 3, 33 + len(postScript), 4} {
		header = binary.LittleEndian.AppendUint32(header, uint32(field))
	}
	return string(header) + checksum + "WMF" + postScript + "II*\x00"
}

func TestPreviewKeepsItsOffsets(t *testing.T) {
	saved, want := eps("%!\r\nlong\r\n", "ck"), eps("%!\r\ns\r\n", "\xff\xff")
	for _, file := range []*source.File{source.New("f", saved), source.Document("f", saved)} {
		if got := replaced(file, "long", "s"); got != want || file.WithPreview("%!\r\ns\r\n") != want || file.Apply(nil) != saved {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	overlapping := saved[:16] + "\x04" + saved[17:]
	for _, damaged := range []string{saved[:20], saved[:36], overlapping} {
		if got := source.New("f", damaged).Text; got != damaged {
			t.Errorf("%q reads as %q", damaged, got)
		}
	}
}

func TestColumnsOfLongLines(t *testing.T) {
	line := strings.Repeat("aé\xff😀", 300)
	file := source.Verbatim("f", line+"\r\n"+line)
	for offset := range line {
		for i, start := range []int{0, len(line) + 2} {
			if number, column := file.At(start + offset).LineColumn(); number != i+1 || column != utf8.RuneCountInString(line[:offset])+1 {
				t.Fatalf("offset %d is at %d:%d", start+offset, number, column)
			}
		}
	}
}
