package release

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
)

func TestGoAPIIsKept(t *testing.T) {
	current := flat(t, publicPackages(t))
	for _, change := range breaks(t, readSnapshot(t, "api.txt"), current) {
		t.Error(change)
	}
	if *takeSnapshot {
		writeSnapshot(t, "api.txt", current)
	}
}

// TestBreaksAreTold moves a type from package a to package b, with and without harm.
func TestBreaksAreTold(t *testing.T) {
	const (
		moved = `type Op struct { Place; Count int; secret int }
			type Place struct { Line int }
			func (Op) Run(Place) {}
			type Kind uint8
			const Roll Kind = 2
			`
		stays    = "type Plan struct { Place }; func Find() []Op { return nil }; const Half = 0.5\n"
		aliases  = `import "` + module + `/b"; type Op = b.Op; type Place = b.Place; type Kind = b.Kind; const Roll = b.Roll;`
		generics = "type Set[T comparable] map[T]bool; func (Set[U]) Has(U) bool; func Of[T comparable](T) Set[T] { return nil }\n"
	)
	released := flat(t, []*types.Package{typeCheck(t, module+"/a", "package a;"+moved+stays+generics, nil)})
	for _, c := range []struct{ old, new, want string }{
		{"", "", ""},
		{"secret int", "Added string", ""},
		{"Count int;", "", "A_Op.Count: removed"},
		{"Count int", "Count int64", "A_Op.Count: changed from int to int64"},
		{"func (Op) Run(Place) {}", "", "A_Op.Run: removed"},
		{"(Op) Run", "(*Op) Run", "A_Op.Run: removed"},
		{"Run(Place)", "Run(Place, int)", "A_Op.Run: changed"},
		{"{ Place;", "{ Place Place;", "A_Op.Line: removed"},
		{"secret int", "secret []int", "A_Op: old is comparable"},
		{"Kind = 2", "Kind = 3", "A_Roll: value changed"},
		{"0.5", "0.25", "A_Half: value changed"},
		{"Op = b.Op", "Op b.Op", "A_Op.Run: removed"},
		{"func Find", "func find", "A_Find: removed"},
		{"Has(U)", "Has(int)", "Has: changed"},
	} {
		edit := strings.NewReplacer(c.old, c.new).Replace
		b := typeCheck(t, module+"/b", edit("package b;"+moved), nil)
		a := typeCheck(t, module+"/a", edit("package a;"+aliases+stays+generics), onePackage{b})
		got := strings.Join(breaks(t, released, flat(t, []*types.Package{a, b})), "\n")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("with %q for %q: got %q, want %q", c.new, c.old, got, c.want)
		}
	}
}

type onePackage struct{ *types.Package }

func (p onePackage) Import(string) (*types.Package, error) { return p.Package, nil }

// publicPackages returns those that another module can import.
func publicPackages(t *testing.T) (public []*types.Package) {
	exportFiles := map[string]string{}
	for _, p := range goList(t, nil, "-export", "./...") {
		if folder, _ := folderOf(p.ImportPath); p.Name != "main" && !isInternal(folder) {
			exportFiles[p.ImportPath] = p.Export
		}
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exportFiles[path])
	})
	for _, path := range slices.Sorted(maps.Keys(exportFiles)) {
		p, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		public = append(public, p)
	}
	return public
}

func flat(t *testing.T, packages []*types.Package) string {
	t.Helper()
	text, err := flatten(packages)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// breaks returns the incompatible changes between two flattened APIs.
func breaks(t *testing.T, released, current string) (messages []string) {
	t.Helper()
	standard := importer.Default()
	report := apidiff.Changes(typeCheck(t, "api", released, standard), typeCheck(t, "api", current, standard))
	for _, change := range report.Changes {
		if !change.Compatible {
			messages = append(messages, change.Message)
		}
	}
	return messages
}

func typeCheck(t *testing.T, path, text string, imports types.Importer) *types.Package {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, text, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	config := types.Config{Importer: imports, IgnoreFuncBodies: true}
	p, err := config.Check(path, files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p
}
