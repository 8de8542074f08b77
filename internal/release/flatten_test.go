package release

import (
	"fmt"
	"go/format"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// flatten writes the API of some packages as the declarations of one package, in
// which Op of synth/native is Synth_native_Op.
//
// apidiff follows an alias only within a package: a type that moves to another
// it reports as changed, and compares no further. In one package a move is a
// mere renaming. And the text, unlike export data, suits any later toolchain.
func flatten(packages []*types.Package) (string, error) {
	f := flattener{packages: map[string]*types.Package{}, imports: map[string]bool{}, declarations: map[string]string{}}
	for _, p := range packages {
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				f.declare(p.Scope().Lookup(name))
			}
		}
	}
	var text strings.Builder
	text.WriteString("// The released Go API, as one package. Written by go test ./internal/release -snapshot.\npackage api\n\n")
	for _, path := range slices.Sorted(maps.Keys(f.imports)) {
		fmt.Fprintf(&text, "import %s %q\n", identifier(path), path)
	}
	for _, name := range slices.Sorted(maps.Keys(f.declarations)) {
		text.WriteString(f.declarations[name] + "\n")
	}
	formatted, err := format.Source([]byte(text.String()))
	return string(formatted), err
}

type flattener struct {
	packages     map[string]*types.Package // that the types so far mention, by path
	imports      map[string]bool           // the paths of those outside the module
	declarations map[string]string         // by flat name
}

var (
	notInIdentifier = regexp.MustCompile(`\W`)
	compilersName   = regexp.MustCompile(`#\w+`) // of a result that has none in the source
	markedName      = regexp.MustCompile(`«([^»]+)»\.([\pL\pN_]+)`)
)

func identifier(path string) string { return notInIdentifier.ReplaceAllString(path, "_") }

// declare adds an object and all the types that it mentions. It returns the flat
// name, which is exported only if another module can write the real one.
func (f *flattener) declare(object types.Object) string {
	folder, _ := folderOf(object.Pkg().Path())
	name := identifier(folder) + "_" + object.Name()
	if object.Exported() && !isInternal(folder) {
		name = strings.ToUpper(name[:1]) + name[1:]
	}
	if _, begun := f.declarations[name]; !begun {
		f.declarations[name] = "" // a type may mention itself
		f.declarations[name] = f.declaration(name, object)
	}
	return name
}

func (f *flattener) declaration(name string, object types.Object) string {
	switch object := object.(type) {
	case *types.Const:
		return "const " + name + f.constant(object)
	case *types.Var:
		return "var " + name + " " + f.typeText(object.Type())
	case *types.Func:
		if object.Signature().TypeParams().Len() > 0 {
			return "func " + name + f.signature(object) + " {}" // only a generic one must have a body
		}
		return "func " + name + f.signature(object)
	}
	if alias, ok := object.Type().(*types.Alias); ok {
		return "type " + name + f.parameters(alias.TypeParams(), true) + " = " + f.typeText(alias.Rhs())
	}
	named := object.Type().(*types.Named)
	lines := []string{"type " + name + f.parameters(named.TypeParams(), true) + " " + f.underlying(named)}
	for _, method := range slices.SortedFunc(named.Methods(), byName) {
		if !method.Exported() && !sealsInterface(method) {
			continue
		}
		receiver := name + f.parameters(method.Signature().RecvTypeParams(), false)
		if _, ok := method.Signature().Recv().Type().(*types.Pointer); ok {
			receiver = "*" + receiver
		}
		lines = append(lines, "func ("+receiver+") "+method.Name()+f.signature(method))
	}
	return strings.Join(lines, "\n")
}

func byName(a, b *types.Func) int { return strings.Compare(a.Name(), b.Name()) }

// sealsInterface reports whether an exported interface asks for an unexported
// method. Users cannot call it, but they can see which types have it.
func sealsInterface(method *types.Func) bool {
	scope := method.Pkg().Scope()
	return slices.ContainsFunc(scope.Names(), func(name string) bool {
		sealed, ok := scope.Lookup(name).Type().Underlying().(*types.Interface)
		return ok && token.IsExported(name) && slices.ContainsFunc(slices.Collect(sealed.Methods()), func(m *types.Func) bool {
			return m.Name() == method.Name()
		})
	})
}

func (f *flattener) constant(c *types.Const) string {
	value := c.Val().ExactString()
	basic := c.Type().Underlying().(*types.Basic)
	switch {
	case basic.Info()&types.IsFloat != 0:
		value = "1.0 * " + value // which may be a fraction of integers
	case basic.Kind() == types.UntypedRune:
		value = `'\x00' + ` + value
	}
	if basic.Info()&types.IsUntyped != 0 {
		return " = " + value
	}
	return " " + f.typeText(c.Type()) + " = " + value
}

// underlying leaves out what users cannot see of a struct.
func (f *flattener) underlying(named *types.Named) string {
	structure, ok := named.Underlying().(*types.Struct)
	if !ok {
		return f.typeText(named.Underlying())
	}
	var fields []string
	for field := range structure.Fields() {
		if field.Exported() {
			fields = append(fields, field.Name()+" "+f.typeText(field.Type()))
		}
		if field.Embedded() {
			// Embedded under its flat name, the field would seem renamed when its type moves.
			alias := "embedded_" + identifier(f.typeText(field.Type()))
			f.declarations[alias] = "type " + alias + " = " + f.typeText(field.Type())
			fields = append(fields, alias)
		}
	}
	if !types.Comparable(structure) {
		fields = append(fields, "_ func() // not comparable")
	}
	return "struct {\n" + strings.Join(fields, "\n") + "\n}"
}

func (f *flattener) parameters(list *types.TypeParamList, withConstraints bool) string {
	if list.Len() == 0 {
		return ""
	}
	text := "["
	for parameter := range list.TypeParams() {
		if text += parameter.Obj().Name(); withConstraints {
			text += " " + f.typeText(parameter.Constraint())
		}
		text += ","
	}
	return text + "]"
}

func (f *flattener) signature(function *types.Func) string {
	return strings.TrimPrefix(f.typeText(function.Type()), "func")
}

// typeText writes a type with flat names, and declares those.
func (f *flattener) typeText(t types.Type) string {
	marked := types.TypeString(t, func(p *types.Package) string {
		if _, inModule := folderOf(p.Path()); !inModule {
			f.imports[p.Path()] = true
			return identifier(p.Path())
		}
		f.packages[p.Path()] = p
		return "«" + p.Path() + "»"
	})
	return markedName.ReplaceAllStringFunc(compilersName.ReplaceAllString(marked, "_"), func(match string) string {
		parts := markedName.FindStringSubmatch(match)
		return f.declare(f.packages[parts[1]].Scope().Lookup(parts[2]))
	})
}
