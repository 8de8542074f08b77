package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// message returns what to print for err. It starts with a place in a file, or else with the command's name.
func message(err error) string {
	text := explain(err)
	if at, ok := errors.AsType[*source.Error](err); ok && at.Pos.IsValid() && strings.HasPrefix(text, at.Pos.String()) {
		return text
	}
	return "ps0c: " + text
}

// explain returns the text of err, with each error in it that a flag could mend naming that flag.
func explain(err error) string {
	if text := withFlag(err); text != "" {
		return text
	}
	var causes []error
	switch e := err.(type) {
	case *source.Error: // whose text has the excerpt in the middle of its cause's
		return e.Pos.Wrap(errors.New(explain(e.Err))).Error()
	case interface{ Unwrap() error }:
		causes = []error{e.Unwrap()}
	case interface{ Unwrap() []error }:
		causes = e.Unwrap()
	}
	// A wrapper quotes its causes in order, and its own words stay as they are.
	var text strings.Builder
	rest := err.Error()
	for _, cause := range causes {
		if cause == nil {
			continue
		}
		if before, after, quoted := strings.Cut(rest, cause.Error()); quoted {
			text.WriteString(before + explain(cause))
			rest = after
		}
	}
	return text.String() + rest
}

var settingFlags = map[driver.Setting]string{
	driver.SettingValue: "--set", driver.SettingSubstitution: "--subst", driver.SettingPass: "--pass", driver.SettingTarget: "--target",
	driver.SettingRule: "--disable",
}

// withFlag returns the text of err itself as the command words it, or "" if no flag bears on it.
func withFlag(err error) string {
	switch e := err.(type) {
	case *ps0.LimitError:
		return fmt.Sprintf("%v (--max-%s)", e, e.Limit)
	case *spec.EllipsisError:
		return e.Error() + ", or set --top to the other side"
	case *synth.NotFoundError:
		if !e.Impossible && !e.TooLarge {
			return e.Error() + " (--effort, --timeout)"
		}
	case *synth.UnfinishedListError:
		return e.Error() + "; raise --effort or --timeout"
	case *arith.UnboundError:
		return fmt.Sprintf("%v\n  give it one with --set %s=N, or read it as 0 with --unbound zero", e, e.Name)
	case *stack.DialectError:
		return fmt.Sprintf("%s is not an instruction of %s; it is one of --dialect %s", e.Word, e.Wanted, e.Found)
	case *driver.UnrollError:
		return e.Error() + " (--max-unroll)"
	case *driver.SettingError:
		return fmt.Sprintf("%s %s: %v", settingFlags[e.Setting], e.Value, e.Err)
	case *driver.LanguageError:
		if e.Found == driver.Specs {
			return e.Error() + "; 'ps0c synth' writes one"
		}
		return e.Error() + "; 'ps0c compile --target ps0' writes that"
	}
	switch err {
	case driver.ErrLooksLikePostScript:
		return "for PostScript, use --target postscript"
	case driver.ErrLooksLikeCoq:
		return "for constructors as in Coq, use --syntax coq"
	case driver.ErrOnlyPS0:
		return "--all and --without go with --target ps0; --without also goes with --target forth"
	case driver.ErrListingAsIs:
		return err.Error() + ": --via ps0, --pass and --subst do not go with --syntax stack"
	case driver.ErrNoMain:
		return err.Error() + " for --spec"
	case driver.ErrNothingToProve:
		return err.Error() + " or use --spec"
	}
	return ""
}
