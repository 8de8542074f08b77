package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/internal/files"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func (inv *invocation) hasInput() bool { return inv.flags.NArg() > 0 || inv.flags.Changed("text") }

// rawInputs returns every input, byte for byte.
func (inv *invocation) rawInputs() ([]*source.File, error) {
	switch {
	case !inv.hasInput():
		return nil, usagef("no input; expected a file, - for standard input, or -e TEXT")
	case inv.flags.Changed("text") && inv.flags.NArg() > 0:
		return nil, usagef("expected -e or a file, not both; a text with spaces needs quotes")
	case inv.flags.Changed("text"):
		return []*source.File{source.Verbatim("<text>", inv.text)}, nil
	}
	var inputs []*source.File
	for _, path := range inv.flags.Args() {
		file, err := inv.read(path)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, file)
	}
	return inputs, nil
}

// rawInput returns the one input, byte for byte.
func (inv *invocation) rawInput() (*source.File, error) {
	if inv.flags.NArg() > 1 && !inv.flags.Changed("text") {
		return nil, usagef("expected one input, found %d; give a text with -e, in quotes", inv.flags.NArg())
	}
	inputs, err := inv.rawInputs()
	if err != nil {
		return nil, err
	}
	return inputs[0], nil
}

// input returns the one input, cleaned.
func (inv *invocation) input() (*source.File, error) {
	file, err := inv.rawInput()
	if err != nil {
		return nil, err
	}
	return cleaned(file), nil
}

func cleaned(file *source.File) *source.File { return source.New(file.Name, file.Text) }

func (inv *invocation) read(path string) (*source.File, error) {
	if path == "-" {
		return files.ReadFrom(inv.stdin, "<stdin>", inv.maxInput)
	}
	file, err := files.Read(path, inv.maxInput)
	if errors.Is(err, fs.ErrNotExist) && strings.Contains(path, " ") && filepath.Ext(path) == "" {
		err = fmt.Errorf("%w; to give a text, put -e before it", err)
	}
	return file, err
}

func hasExtension(file *source.File, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(file.Name)))
}

func holdsSpecs(file *source.File) bool {
	return hasExtension(file, ".spec") || !hasExtension(file, ".ps0") && spec.Resembles(file.Whole())
}

// holdsPostScript reports what --target says or, without it, what the file looks like.
func holdsPostScript(file *source.File, target *choice) bool {
	if target.word != "" {
		return target.word == "postscript"
	}
	return hasExtension(file, ".ps", ".eps", ".epsi", ".epsf") || !hasExtension(file, ".ps0") && strings.HasPrefix(file.Text, "%!")
}

// postScriptOnly matches stack operators that PS0 does not have.
var postScriptOnly = regexp.MustCompile(`\d\s+(roll|index)\b`)

// parseProgram reads PS0, with the library at hand.
func (inv *invocation) parseProgram(file *source.File) (*ps0.Program, error) {
	program, err := ps0.Parse(file, ps0.ParseOptions{Library: numerals.Library(), Limits: inv.limits})
	switch {
	case err == nil:
		return program, nil
	case strings.Contains(file.Text, "\x00"):
		return nil, file.At(strings.IndexByte(file.Text, 0)).Errorf("unexpected zero byte; is this a text file?")
	case holdsSpecs(file):
		return nil, fmt.Errorf("%s holds specs, and this command takes a program; 'ps0c synth' writes one", file.Name)
	case inv.flags.Lookup("target") != nil && postScriptOnly.MatchString(file.Text):
		return nil, fmt.Errorf("%w\n  for PostScript, use --target postscript", err)
	case hasExtension(file, ".arith"):
		return nil, fmt.Errorf("%s is arithmetic, and this command takes PS0; 'ps0c compile --target ps0' writes that", file.Name)
	}
	return nil, err
}

// parseWithSpecs is like parseProgram, and also returns the spec of each definition, or nil.
func (inv *invocation) parseWithSpecs(file *source.File, options spec.Options) (*ps0.Program, []*spec.Spec, error) {
	program, err := inv.parseProgram(file)
	if err != nil {
		return nil, nil, err
	}
	specs, err := spec.OfAll(program, options)
	return program, specs, err
}

// specFlag declares --spec, and returns the way to read it.
func (inv *invocation) specFlag() func(spec.Options) (*spec.Spec, error) {
	text := inv.flags.String("spec", "", "the `SPEC` of the main program")
	return func(options spec.Options) (*spec.Spec, error) {
		return spec.ParseSpan(source.New("<spec>", *text).Whole(), options)
	}
}

func (inv *invocation) inputProgram() (*ps0.Program, error) {
	file, err := inv.input()
	if err != nil {
		return nil, err
	}
	return inv.parseProgram(file)
}

func parseSpecs(file *source.File, options spec.Options) ([]*spec.Spec, error) {
	specs, err := spec.ParseFile(file, options)
	if err == nil && len(specs) == 0 {
		err = file.At(0).Errorf("no specs here; expected lines such as rev3: a b c -- c b a")
	}
	return specs, err
}

// startFlags declares --stack and --decode. Numbers and booleans in the stack
// are values if the result is decoded, and otherwise names like any other.
func (inv *invocation) startFlags(usage string) (stack func() (ps0.Stack, error), decode *choice) {
	text := inv.flags.String("stack", "", "start on these `VALUES`, bottom first: names are symbols"+usage)
	decode = inv.choice("decode", "print values as numbers or as booleans"+usage, "", "nat", "bool")
	return func() (ps0.Stack, error) {
		options := ps0.ParseOptions{Limits: inv.limits}
		if decode.word != "" {
			options.Library = numerals.Library()
		}
		return ps0.ParseStack(source.New("<stack>", *text), options)
	}, decode
}
