package comment

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

func names(items []Item) string {
	var list []string
	for _, item := range items {
		list = append(list, item.Name)
	}
	return strings.Join(list, ",")
}

// show writes forms as "a,b>c", without the > if only inputs are given, with * if variable and ? if doubtful.
func show(forms []Form) string {
	var list []string
	for _, f := range forms {
		text := names(f.Inputs)
		if !f.InputsOnly {
			text += ">" + names(f.Outputs)
		}
		if f.Variable {
			text += "*"
		}
		if f.Doubtful {
			text += "?"
		}
		list = append(list, text)
	}
	return strings.Join(list, "; ")
}

// lastHeader returns the header of the last definition in a text.
func lastHeader(text string) Header {
	file := source.Verbatim("test.ps", text)
	nodes, _ := syntax.Parse(file, syntax.Options{Data: syntax.NoData})
	for procedure, n := range slices.Backward(nodes) {
		for name := procedure - 1; n.Procedure != nil && name >= 0; name-- {
			if nodes[name].Kind == syntax.Literal {
				return Of(file, nodes, name, procedure)
			}
		}
	}
	return Header{}
}

// specs are read alike wherever they stand.
var specs = []struct{ comment, want string }{
	{"<table> <item> price <cents>", "table,item>cents"},
	{"- price -", ">"},
	{"x y w h price -", "x,y,w,h>"},
	{"x y price - marks the spot", "x,y>"},
	{"<a> price <b> -- rounds up", "a>b"},
	{"<a> price <b> in whole cents, if it can", "a>b"},
	{"<a> price <b> (never negative)", "a>b"},
	{"<a> .Price <b>", "a>b"},
	{"<a> cost <b>", "a>b?"},
	{"<a> <b> price", "a,b"},
	{"<a> price -> <b>", "a>b"},
	{"<key> price <value> true | false", "key>value,true; key>false"},
	{"<key> price <value> -true- -or- -false-", "key>value,true; key>false"},
	{"<key> price <value> true", "key>value,true?"},
	{"<key> price <key> true | false", "key>key,true?; key>false?"},
	{"<a> price <b> | <a> <n> price <b>", "a>b; a,n>b"},
	{"[a b c] {do it} (a string) <<d>> <two words> /name a|b price -", "[a b c],{do it},(a string),<<d>>,two words,/name,a|b>"},
	{"<x1> ... <xn> <n> price <sum>", "n>sum*"},
	{"a1 ... an n -- sum", "n>sum*"},
	{"mark k1 v1 ... kn vn dict --", "dict>*"},
	{"<a> [<b>] <c> price -", "c>*"},
	{"a [b] price -", "a,[b]>?"},
	{"<a*4> <b> price -", "b>*"},
	{"... a b -- ... b a", "a,b>b,a"},
	{"a b -- b a", "a,b>b,a"},
	{"a b->b a", "a,b>b,a"},
	{"a b ==> -", "a,b>"},
	{"a b → b", "a,b>b"},
	{"( a b -- b a )", "a,b>b,a"},
	{"price ( a -- b )", "a>b"},
	{"price: a -- b", "a>b"},
	{"Function price (a b => -)", "a,b>"},
	{"Stack: a b -- c", "a,b>c"},
	{"Stack: low high step", "low,high,step"},
	{"Stack: price count", "price,count"},
	{"cost count -- total", "cost,count>total"},
	{"item price --", "item,price>?"},
	{"x y -> - draws a dot", "x,y>"},
	{"x y -- sqrt(x*x + y*y)", "x,y>sqrt(x*x + y*y)"},
	{"a b -- a + b, a*b  % size 7, proved shortest", "a,b>a + b,a*b"},
	{"x f -- | f {x}", "x,f>*"},
	{"TODO -- tidy up", "TODO>tidy,up?"},
	{"RGB -> CMYK", "RGB>CMYK?"},
	{"helper -- draws boxes", "helper>draws,boxes?"},

	{"Look up the price of an item.", ""},
	{"price is in cents", ""},
	{"Redefine price", ""},
	{"print price list", ""},
	{"price", ""},
	{"price 12", ""},
	{"this is slow -- but it works", ""},
	{"-- prices follow --", ""},
	{"------------------", ""},
	{"/price { 1 add } def", ""},
	{"grow a dictionary", ""},
	{"bug 1234", ""},
}

func TestSpecs(t *testing.T) {
	for _, place := range []string{
		"%% %s\n/price { x } def",
		"/price %% %s\n{ x } def",
		"/price { %% %s\r\n x } def",
		"/price {\n  %% %s\n x } def",
		"/price { x } bind def %% %s",
	} {
		for _, test := range specs {
			text := fmt.Sprintf(place, test.comment)
			if h := lastHeader(text); show(h.Forms) != test.want || h.Unreadable != nil {
				t.Errorf("%q: got %q, %v; want %q", text, show(h.Forms), h.Unreadable, test.want)
			}
		}
	}
}

var layouts = []struct{ text, want string }{
	{"% <k> f <v> true\n% <k> f false\n/f { x } def", "k>v,true; k>false"},
	{"% <k> f false\n/f { % <k> f <v> true\n x } def", "k>v,true; k>false"},
	{"/f { % <k> f <v> true if it is there\n % false if not\n x } def", "k>v,true; k>false"},
	{"/f { % k --> v true\n % --> k false\n x } def", "k>v,true; k>k,false"},
	{"/f { % <a> <b>\n % <c> f\n % <d>\n x } def", "a,b,c>d"},
	{"/f { % <a> f <b>\n % <c>\n x } def", "a>b,c?"},
	{"/f { % <a> f -\n % <a>\n x } def", "a>"},
	{"% Finds it.\n% <a> f <b>\n% It is slow.\n/f { x } def", "a>b"},
	{"% <a> g -\n% <a> <b> f -\n/g { x } def\n/f { x } def", "a,b>"},
	{"% <a> f -\n/f { x } def\n/f { y } def", ""},
	{"% <a> g -\n/g { x } def\n/f { x } def", ""},
	{"/g { x } def % a -- b\n/f { x } def", ""},
	{"% a -- b\n\n/f { x } def", ""},
	{"% Stack: <a> <b>\n%   <c>\n/f { x } def", "a,b,c"},
	{"% ---\n/f { x } def", ""},
	{"/f { x % a -- b\n } def", ""},
	{"/f { % x y r\n x } def", "x,y,r?"},
	{"/f { % first last\n x } def", "first,last?"},
	{"/w { % x y w h\n x } def", "x,y>h?"},
	{"/r { % x y r --\n x } def", "x,y,r>"},
	{"/f { % a -- b\n % Stack: a\n x } def", "a>b"},
}

func TestLayouts(t *testing.T) {
	for _, test := range layouts {
		if h := lastHeader(test.text); show(h.Forms) != test.want || h.Unreadable != nil {
			t.Errorf("%q: got %q, %v; want %q", test.text, show(h.Forms), h.Unreadable, test.want)
		}
	}
}

func TestUnreadable(t *testing.T) {
	for _, comment := range []string{"% <a <b> f <c>", "% a b -- b -- a", "% a [b c -- d", "% <a> f <b"} {
		h := lastHeader(comment + "\n/f { x } def")
		if d := h.Unreadable; d == nil || d.Rule != "unreadable-comment" || d.Span.Text() != comment || len(h.Forms) > 0 {
			t.Errorf("%q: got %q, %v; want a warning", comment, show(h.Forms), d)
		}
	}
}

func TestTypes(t *testing.T) {
	const number, anything = postscript.Number, postscript.Any
	for comment, want := range map[string][]postscript.Type{
		"x y --":                   {number, number},
		"x y -- y x":               {anything, anything},
		"x --":                     {anything},
		"<dict1> <bool> <key> f -": {postscript.Dictionary, postscript.Boolean, anything},
		"<dict|null> <int|key> --": {postscript.Dictionary | postscript.Null, anything},
		"-mark- true [a b] --":     {postscript.Mark, postscript.True, postscript.Array},
	} {
		var got []postscript.Type
		for _, item := range lastHeader("/f { % " + comment + "\n}").Forms[0].Inputs {
			got = append(got, item.Type)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", comment, got, want)
		}
	}
}

func TestOfLine(t *testing.T) {
	for text, want := range map[string]string{
		"% Stack: step low high":             "step,low,high labelled",
		"%stk: -":                            " labelled",
		"% a b -> b a":                       "b,a",
		"% [a b] (c) /d":                     "[a b],(c),/d",
		"% stack: mark ... key":              "key labelled partial",
		"% Stack: [box] scale":               "[box],scale labelled",
		"% Stack: ..colour.. space":          "space labelled partial",
		"% Stack: a b\n%    c d\n% Now add.": "a,b,c,d labelled",
		"% Stack: a b\n% sum follows":        "a,b labelled",
		"% Stack: a true\n% -or- false":      "none",
		"% put <a> <b>":                      "none",
		"% <a> <b> stay where they are":      "none",
		"% ... a b":                          "a,b partial",
		"% Stack: a b  % for later":          "a,b labelled",
		"% now swap the two":                 "none",
		"% Stack: as it was":                 "none",
		"% Stack:":                           "none",
		"% Stack: a [<b>]":                   "none",
		"%":                                  "none",
	} {
		line, ok := OfLine(text)
		got := names(line.Items)
		if line.Labelled {
			got += " labelled"
		}
		if line.Partial {
			got += " partial"
		}
		if !ok {
			got = "none"
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestDeclarations(t *testing.T) {
	declared, faults := Declarations(source.New("names", `%!PS
% What the prologue defines for us.
% Drawing
% <table> <item> price <cents> true
% <table> <item> price false
x y w h box -
% - today <string>
turn: x y -- y x
% flip ( a b -- b a )
/mid % low high -- middle
% a b hypot c
a b -- c
<a> <b> half
open: <a -- b
`))
	want := map[string]string{
		"price": "table,item>cents,true; table,item>false", "box": "x,y,w,h>", "today": ">string",
		"turn": "x,y>y,x", "flip": "a,b>b,a", "mid": "low,high>middle", "hypot": "a,b>c",
	}
	for name, forms := range want {
		if got := show(declared[name]); got != forms {
			t.Errorf("%s: got %q, want %q", name, got, forms)
		}
	}
	var lines []int
	for _, fault := range faults {
		line, _ := fault.Pos.LineColumn()
		lines = append(lines, line)
	}
	if len(declared) != len(want) || !slices.Equal(lines, []int{12, 13, 14}) {
		t.Errorf("got %d names, and the faults:\n%v", len(declared), faults)
	}
}

func FuzzComments(f *testing.F) {
	for _, test := range specs {
		f.Add("% " + test.comment + "\n/price { x } def")
	}
	for _, test := range layouts {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		forms := lastHeader(text).Forms
		for _, form := range forms {
			if !strings.HasPrefix(form.Span.Text(), "%") {
				t.Errorf("the form is at %q, which is no comment", form.Span.Text())
			}
		}
		declared, _ := Declarations(source.Verbatim("names", text))
		for _, more := range declared {
			forms = append(forms, more...)
		}
		line, _ := OfLine(text)
		for _, form := range forms {
			line.Items = slices.Concat(line.Items, form.Inputs, form.Outputs)
		}
		for _, item := range line.Items {
			if item.Name == "" || item.Type == 0 {
				t.Errorf("an item has no name or no type: %+v", item)
			}
		}
	})
}
