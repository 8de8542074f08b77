package main_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
)

// typeAtShell is a zsh script that starts the shell $1 on a terminal, and gives it the line $2. It types each
// further argument and a Tab, and then has the shell append that line's arguments to the file "completed".
const typeAtShell = `
zmodload zsh/zpty
export HOME=$PWD XDG_CONFIG_HOME=$PWD XDG_DATA_HOME=$PWD TERM=vt100
zpty shell $1
zpty -w shell $2'; echo rea""dy'
zpty -r shell shown '*ready*'
for typed in $@[3,-1]; do
  zpty -w shell $typed$'\t\C-e >>completed; echo do""ne\C-aecho '
  zpty -r shell shown '*done*'
done
zpty -d shell
`

func TestTabCompletesInRealShells(t *testing.T) {
	testenv.Need(t, "zsh")
	cases := [][2]string{
		{"sy", "synth"},
		{"help emb", "help embed"},
		{"completion z", "completion zsh"},
		{"synth --eff", "synth --effort"},
		{"synth --target fo", "synth --target forth"},
		{"synth --target=ty", "synth --target=type4"},
		{"check --target fo", "check --target fo"},
		{"run --decode au", "run --decode auto"},
		{"eval --pass fold,unr", "eval --pass fold,unroll"},
		{"check --disable underf", "check --disable underflow"},
		{"synth --json examples/shuf", "synth --json examples/shuffles.spec"},
		{"run --load examples/loo", "run --load examples/loops.ps0"},
		{"emit -o two", "emit -o two words.ps"},
		{"synth -e examples/shuf", "synth -e examples/shuf"},
		{"version examples/shuf", "version examples/shuf"},
	}
	for name, shell := range map[string]struct{ program, start, load string }{
		"bash":         {"bash", "bash --norc", `eval "$(ps0c completion bash)"`},
		"zsh":          {"zsh", "zsh -f", `bindkey -e; autoload compinit; compinit -u -D; eval "$(ps0c completion zsh)"`},
		"zsh in fpath": {"zsh", "zsh -f", `bindkey -e; ps0c completion zsh >_ps0c; fpath+=$PWD; autoload compinit; compinit -u -D`},
		"fish":         {"fish", "fish --no-config", `set fish_autosuggestion_enabled 0; ps0c completion fish | source`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			testenv.Need(t, shell.program)
			dir := newReader(t).dir
			if err := os.WriteFile(filepath.Join(dir, "two words.ps"), nil, 0o666); err != nil {
				t.Fatal(err)
			}
			args := []string{"-fc", typeAtShell, "zsh", shell.start, shell.load}
			for _, c := range cases {
				args = append(args, "ps0c "+c[0])
			}
			if printed, err := testenv.Run(dir, "", "zsh", args...); err != nil {
				t.Fatalf("%v\n%s", err, printed)
			}
			lines := strings.Split(strings.TrimSpace(read(t, filepath.Join(dir, "completed"))), "\n")
			if len(lines) != len(cases) {
				t.Fatalf("got %d lines, want %d: %q", len(lines), len(cases), lines)
			}
			for i, c := range cases {
				// Zsh adds the sign that may come next.
				if got := strings.TrimRight(lines[i], "=,"); got != "ps0c "+c[1] {
					t.Errorf("%q completes to %q, want %q", c[0], got, c[1])
				}
			}
		})
	}
}
