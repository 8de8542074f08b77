package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
)

// A choice is a flag that takes one of a few words.
type choice struct {
	word  string
	words []string
}

// choice declares such a flag. Its default is "" or one of the words.
func (inv *invocation) choice(name, usage, byDefault string, words ...string) *choice {
	c := &choice{byDefault, words}
	inv.flags.Var(c, name, usage)
	return c
}

func (c *choice) String() string { return c.word }
func (c *choice) Type() string   { return strings.Join(c.words, "|") }

func (c *choice) language() driver.Language { return driver.Language(c.word) }

func (c *choice) Set(word string) (err error) {
	c.word, err = driver.OneOf(word, c.words)
	return err
}

// An amount is a flag that takes a positive number, such as 5000, 1e9 or 512MiB.
type amount struct {
	value *int64
	bytes bool
}

func (inv *invocation) count(value *int64, name string, byDefault int64, usage string) {
	*value = byDefault
	inv.flags.Var(amount{value: value}, name, usage)
}

func (inv *invocation) bytes(value *int64, name string, byDefault int64, usage string) {
	*value = byDefault
	inv.flags.Var(amount{value: value, bytes: true}, name, usage)
}

func (a amount) Type() string {
	if a.bytes {
		return "BYTES"
	}
	return "N"
}

func (a amount) String() string {
	if a.bytes && *a.value%(1<<20) == 0 {
		return fmt.Sprintf("%dMiB", *a.value>>20)
	}
	return fmt.Sprint(*a.value)
}

func (a amount) Set(text string) error {
	unit, expected := 1.0, "expected a positive whole number, such as 5000 or 1e9"
	if a.bytes {
		text, expected = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I"), "expected a size, such as 512MiB or 2GiB"
		for i, prefix := range []string{"K", "M", "G", "T"} {
			if number, ok := strings.CutSuffix(text, prefix); ok {
				text, unit = number, math.Pow(1024, float64(i+1))
			}
		}
	}
	number, err := strconv.ParseFloat(strings.NewReplacer("_", "", " ", "").Replace(text), 64)
	if number *= unit; err != nil || !(number >= 1) || !a.bytes && number != math.Floor(number) {
		return errors.New(expected)
	}
	*a.value = int64(min(number, math.MaxInt64/4))
	return nil
}
