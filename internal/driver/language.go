package driver

import (
	"context"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A Language is what a text is written in, or what a job is to write.
type Language string

// The languages. The zero Language leaves the choice to the job.
const (
	PS0        Language = "ps0"
	PostScript Language = "postscript"
	Type4      Language = "type4" // a calculator function of PDF
	Forth      Language = "forth"
	Specs      Language = "specs"
	Arithmetic Language = "arith"
	Listing    Language = "stack" // for the stack machine of arith
)

var extensions = map[string]Language{
	".ps0": PS0, ".spec": Specs, ".arith": Arithmetic,
	".ps": PostScript, ".eps": PostScript, ".epsi": PostScript, ".epsf": PostScript,
}

// LanguageOfName returns the language that the name of a file tells, or "".
func LanguageOfName(name string) Language { return extensions[strings.ToLower(path.Ext(name))] }

func holdsSpecs(file *source.File) bool {
	named := LanguageOfName(file.Name)
	return named == Specs || named != PS0 && spec.Resembles(file.Whole())
}

// startOfArithmetic matches an assignment, a let or a loop, after any comments.
var startOfArithmetic = regexp.MustCompile(`^(\s|#.*\n)*([^\s:]+\s*(<-|:=|←)|let\s+\S+\s*:?=|repeat\s.*\sdoing\b)`)

// looksLikeArithmetic reports whether a text that is no other language is arithmetic, or was meant to be.
func looksLikeArithmetic(ctx context.Context, file *source.File, a Arith, limits ps0.Limits) bool {
	if arith.ResemblesCoq(file) || a.Definition != "" || a.isListing(ctx, file, limits) {
		return true
	}
	// Only the text decides: a bad setting or a long number is an error in arithmetic.
	_, err := Arith{MaxDigits: a.MaxDigits}.read(ctx, file, limits)
	limit, overLimit := errors.AsType[*ps0.LimitError](err)
	return err == nil || overLimit && limit.Limit == arith.LimitDigits || startOfArithmetic.MatchString(file.Text)
}

// codeLanguage returns the language of stack code: the one stated, or else what the input looks like.
func codeLanguage(in Input, stated Language) (Language, error) {
	switch named := LanguageOfName(in.Name); {
	case stated == PS0, stated == PostScript:
		return stated, nil
	case stated != "":
		return "", unknownTarget(stated)
	case named == PostScript, named != PS0 && strings.HasPrefix(in.document().Text, "%!"):
		return PostScript, nil
	}
	return PS0, nil
}

func unknownTarget(target Language) error {
	return &SettingError{SettingTarget, string(target), errors.New("not a language of this job")}
}

// A LanguageError says that a job which takes PS0 was given specs or arithmetic.
type LanguageError struct {
	Name  string // of the input
	Found Language
}

func (e *LanguageError) Error() string {
	if e.Found == Specs {
		return e.Name + " holds specs, and this command takes a program"
	}
	return e.Name + " is arithmetic, and this command takes PS0"
}

// These follow the faults in a text that the job could read in another way.
var (
	ErrLooksLikePostScript = errors.New("this looks like PostScript")
	ErrLooksLikeCoq        = errors.New("this looks like constructors as in Coq")
)

func withNote(err, note error) error { return fmt.Errorf("%w\n  %w", err, note) }

// postScriptOnly matches stack operators that PS0 does not have.
var postScriptOnly = regexp.MustCompile(`\d\s+(roll|index)\b`)

// whyNotPS0 improves on err, the faults in a text that was read as PS0, if the
// text is something else. PostScript is suggested only by a job that takes it.
func whyNotPS0(file *source.File, err error, takesPostScript bool) error {
	switch {
	case strings.Contains(file.Text, "\x00"):
		return file.At(strings.IndexByte(file.Text, 0)).Errorf("unexpected zero byte; is this a text file?")
	case holdsSpecs(file):
		return &LanguageError{file.Name, Specs}
	case takesPostScript && postScriptOnly.MatchString(file.Text):
		return withNote(err, ErrLooksLikePostScript)
	case LanguageOfName(file.Name) == Arithmetic:
		return &LanguageError{file.Name, Arithmetic}
	}
	return err
}
