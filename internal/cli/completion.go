package cli

import (
	"maps"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/ps0c/ps0c/postscript/check"
)

// completionScripts has the writer of each shell's script.
var completionScripts = map[string]func([]completion) string{"bash": bashScript, "zsh": zshScript, "fish": fishScript}

// completionCommand is a function, since it reads the table that it stands in.
func completionCommand() command {
	shells := slices.Sorted(maps.Keys(completionScripts))
	return command{
		name: "completion", operands: strings.Join(shells, "|"), operandWords: shells,
		summary: "print a script that completes ps0c's commands in a shell",
		details: `Prints a script that completes commands, flags, their words, and files. To load it:

  bash, in ~/.bashrc:                    eval "$(ps0c completion bash)"
  zsh, in ~/.zshrc after compinit:       eval "$(ps0c completion zsh)"
  fish, in ~/.config/fish/config.fish:   ps0c completion fish | source`,
		examples: []string{"ps0c completion bash"},
		define: func(inv *invocation) func() error {
			return func() error {
				script := completionScripts[inv.flags.Arg(0)]
				if script == nil || inv.flags.NArg() > 1 {
					return usagef("expected one shell of %s", strings.Join(shells, ", "))
				}
				_, err := inv.out.WriteString(script(completions()))
				return err
			}
		},
	}
}

// A completion is what may follow the name of a command.
type completion struct {
	name, summary string
	flags         []flagCompletion
	operands      offer
}

type flagCompletion struct {
	long, short string // without hyphens; short may be ""
	usage       string
	value       *offer // nil for a switch
	repeats     bool
}

// An offer is what a shell proposes for an argument. The zero value, for free text, proposes nothing.
type offer struct {
	files bool
	words []string
	list  bool // of several words, with commas between
}

// spellings returns the ways to type a flag.
func (f flagCompletion) spellings() []string {
	if f.short == "" {
		return []string{"--" + f.long}
	}
	return []string{"--" + f.long, "-" + f.short}
}

// completions has each command of the table declare its flags, and runs none.
func completions() (all []completion) {
	var names []string
	for _, c := range commands() {
		inv := &invocation{flags: pflag.NewFlagSet(c.name, pflag.ContinueOnError), progress: new(progressLine)}
		c.define(inv)
		inv.flags.BoolP("help", "h", false, "show the flags and examples")
		next := completion{name: c.name, summary: c.summary, operands: offer{files: strings.Contains(c.operands, "FILE"), words: c.operandWords}}
		inv.flags.VisitAll(func(f *pflag.Flag) { next.flags = append(next.flags, completeFlag(f)) })
		all, names = append(all, next), append(names, c.name)
	}
	return append(all, completion{name: "help", summary: "show the flags and examples of a command", operands: offer{words: names}})
}

func completeFlag(f *pflag.Flag) flagCompletion {
	placeholder, usage := pflag.UnquoteUsage(f)
	_, repeats := f.Value.(pflag.SliceValue)
	completed := flagCompletion{long: f.Name, short: f.Shorthand, usage: usage, repeats: repeats}
	if c, ok := f.Value.(*choice); ok {
		completed.value = &offer{words: c.words}
	} else if f.NoOptDefVal == "" {
		completed.value = new(offerFor(placeholder))
	}
	return completed
}

// offerFor returns the offer for a value, by the name that the help gives it.
func offerFor(placeholder string) offer {
	switch placeholder {
	case "FILE":
		return offer{files: true}
	case "PASSES":
		return offer{list: true, words: []string{"commute", "fold", "unroll"}}
	case "INSTRUCTIONS":
		return offer{list: true, words: []string{"pop", "copy", "swap", "cons", "quote", "exec", "push", "pick", "roll"}}
	case "RULES":
		rules := offer{list: true}
		for _, rule := range check.Rules() {
			rules.words = append(rules.words, rule.Name)
		}
		return rules
	}
	return offer{}
}
