package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/ps0c/ps0c/ps0/source"
)

const helpWidth = 100

func overview(w io.Writer) {
	fmt.Fprint(w, "ps0c writes stack programs from their specs, proves them, and runs them as PostScript.\n\n",
		"Usage: ps0c COMMAND [FLAGS] (FILE | - | -e TEXT)\n\nCommands:\n")
	for _, c := range commands() {
		fmt.Fprintf(w, "  %-10s %s\n", c.name, c.summary)
	}
	fmt.Fprint(w, "\nExample:\n  ps0c synth -e 'rev3: a b c -- c b a'\n\n",
		"The top of the stack is on the right. 'ps0c help COMMAND' shows flags and examples.\n",
		"Exit status: 0 done, 1 bad input or a failed run or check, 2 wrong usage.\n")
}

func help(w io.Writer, c command, flags *pflag.FlagSet) {
	fmt.Fprintf(w, "Usage: %s\n\n%s\n", strings.TrimSpace("ps0c "+c.name+" "+c.operands), c.details)
	if flags.HasFlags() {
		const switchValues = "[=true|false]" // which pflag shows after each switch, and nobody types
		fmt.Fprintf(w, "\nFlags:\n%s", strings.ReplaceAll(flags.FlagUsagesWrapped(helpWidth), switchValues, strings.Repeat(" ", len(switchValues))))
	}
	fmt.Fprintf(w, "\nExamples:\n  %s\n", strings.Join(c.examples, "\n  "))
}

// withFlagHint adds the near miss to an error for an unknown flag.
func withFlagHint(err error, flags *pflag.FlagSet) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	typed := unknown.GetSpecifiedShortnames()
	if typed == "" {
		typed = unknown.GetSpecifiedName()
	}
	return fmt.Errorf("%w%s", err, source.Hint("--"+typed, names))
}

// checkHyphens refuses a long flag with one hyphen, which would be read as a short
// flag and its value: -output as -o utput.
func checkHyphens(args []string, flags *pflag.FlagSet) error {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		typed, isFlag := strings.CutPrefix(args[i], "-")
		if !isFlag {
			continue
		}
		name, _, _ := strings.Cut(typed, "=")
		if flags.Lookup(name) != nil {
			return usagef("-%s has one hyphen; did you mean --%[1]s?", name)
		}
		var flag *pflag.Flag
		if long, ok := strings.CutPrefix(typed, "-"); ok {
			flag = flags.Lookup(long)
		} else if len(typed) == 1 {
			flag = flags.ShorthandLookup(typed)
		}
		if flag != nil && flag.NoOptDefVal == "" {
			i++ // its value may look like anything
		}
	}
	return nil
}
