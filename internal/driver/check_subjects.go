package driver

import (
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func (r CheckRequest) reader() reader {
	return reader{words: r.Words, limits: r.Limits, topLeft: r.TopLeft, takesPostScript: true}
}

func (r CheckRequest) subjects() ([]subject, error) {
	read := r.calculatorSubjects
	if r.Language != Type4 {
		language, err := codeLanguage(r.Input, r.Language)
		if err != nil {
			return nil, err
		}
		if read = r.ps0Subjects; language == PostScript {
			read = r.postScriptSubjects
		}
	}
	subjects, err := read(r.Input.file())
	if err != nil || r.Spec == nil {
		return subjects, err
	}
	specReader := r.reader()
	specReader.warn = r.Warn
	s, err := specReader.mainSpec(*r.Spec)
	if err != nil {
		return nil, err
	}
	for i, subject := range subjects {
		if subject.name == "" {
			subjects[i].spec = s
			return subjects, nil
		}
		if subject.name == s.Name || len(subjects) == 1 {
			subject.spec = s
			return append(subjects, subject), nil
		}
	}
	// A spec that only moves values is for the one procedure that does no more.
	moving := slices.DeleteFunc(slices.Clone(subjects), func(s subject) bool {
		code, isPostScript := s.code.(*check.Code)
		return isPostScript && code.Computes()
	})
	if len(moving) == 1 && !s.Computes() {
		moving[0].spec = s
		return append(subjects, moving[0]), nil
	}
	return nil, fmt.Errorf("%w; to check a definition, start the spec with its name and a colon", ErrNoMain)
}

func definitionsOf(program *ps0.Program, options spec.Options) (subjects []subject, _ error) {
	specs, err := spec.OfAll(program, options)
	if err != nil {
		return nil, err
	}
	for i, d := range program.Definitions {
		s := subject{name: d.Name, pos: d.Pos, word: d, spec: specs[i]}
		if s.spec == nil {
			_, s.prose = spec.Of(d, options)
		}
		subjects = append(subjects, s)
	}
	return subjects, nil
}

func (r CheckRequest) ps0Subjects(file *source.File) ([]subject, error) {
	program, err := r.reader().program(file)
	if err != nil {
		return nil, err
	}
	subjects, err := definitionsOf(program, r.reader().specOptionsIn(program))
	if len(program.Main) > 0 || len(subjects) == 0 {
		subjects = append(subjects, subject{word: &ps0.Definition{Body: program.Main}})
	}
	return subjects, err
}

func (r CheckRequest) postScriptSubjects(file *source.File) (subjects []subject, _ error) {
	definitions, err := check.Definitions(file, r.reader().specOptions())
	if err != nil {
		return nil, err
	}
	for _, d := range definitions {
		subjects = append(subjects, subject{name: d.Name, pos: d.Pos, code: d.Code, spec: d.Spec, loose: d.Loose})
	}
	if len(subjects) > 0 {
		return subjects, nil
	}
	code, err := check.Parse(file)
	if err != nil && !r.Input.Fragment {
		err = fmt.Errorf("%w\n  a spec can be proved of stack and arithmetic operators, or of a procedure that has no others", err)
	}
	return []subject{{code: code}}, err
}

func (r CheckRequest) calculatorSubjects(file *source.File) (subjects []subject, _ error) {
	functions, err := check.Calculators(file, r.reader().specOptions())
	for _, d := range functions {
		subjects = append(subjects, subject{name: d.Name, pos: d.Pos, code: d.Code, spec: d.Spec, loose: d.Loose, calculator: d.Code})
	}
	return subjects, err
}
