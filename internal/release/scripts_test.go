package release

import (
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ps0c/ps0c/internal/cli"
	"github.com/ps0c/ps0c/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"ps0c": func() { os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

// TestResultsAreKept runs testdata/release/scripts on the files in the
// folder saved. Their results are the release's own, so no flag rewrites them.
func TestResultsAreKept(t *testing.T) {
	saved := os.DirFS(snapshotPath(t, "saved"))
	testscript.Run(t, testscript.Params{
		Dir:                 snapshotPath(t, "scripts"),
		RequireExplicitExec: true,
		Setup:               func(env *testscript.Env) error { return os.CopyFS(env.WorkDir, saved) },
		Condition:           testenv.MissingCondition,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"prints": prints, "fields": fields, "call": call,
		},
	})
}

func linesOf(text string) []string {
	return strings.Split(strings.TrimSuffix(strings.ReplaceAll(text, "\r\n", "\n"), "\n"), "\n")
}

// prints LINE... wants just these lines from the last command.
func prints(ts *testscript.TestScript, _ bool, want []string) {
	if got := linesOf(ts.ReadFile("stdout")); !slices.Equal(got, want) {
		ts.Fatalf("got %q; the release printed %q", got, want)
	}
}

// call FILE WORD BEFORE AFTER runs a word of a file on a stack of symbols.
func call(ts *testscript.TestScript, _ bool, args []string) {
	file, word, before, after := args[0], args[1], args[2], args[3]
	ts.Check(ts.Exec("ps0c", "run", "--stack", before, "-e", ts.ReadFile(file)+"\n"+word))
	prints(ts, false, []string{after})
}

// fields FILE wants a line of JSON from the last command for each line of the
// file, with the same values in the same fields. It may have more fields.
func fields(ts *testscript.TestScript, _ bool, args []string) {
	const anyString = "?"
	gotLines, wantLines := linesOf(ts.ReadFile("stdout")), linesOf(ts.ReadFile(args[0]))
	if len(gotLines) != len(wantLines) {
		ts.Fatalf("got %d lines; the release printed %d", len(gotLines), len(wantLines))
	}
	for i := range wantLines {
		var got, want map[string]any
		ts.Check(errors.Join(json.Unmarshal([]byte(gotLines[i]), &got), json.Unmarshal([]byte(wantLines[i]), &want)))
		for name, value := range want {
			if _, isString := got[name].(string); !(isString && value == anyString) && !reflect.DeepEqual(got[name], value) {
				ts.Fatalf("line %d has %#v in the field %s; the release had %#v", i+1, got[name], name, value)
			}
		}
	}
}
