package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// A command is one row of the table that drives dispatch, help and completion.
type command struct {
	name, argument string // an argument in brackets is optional
	summary        string
	needsGoal      bool
	run            func(*Engine, context.Context, source.Span) error
}

func commands() []command {
	return []command{
		{":goal", "[SPEC]", "start a program, as in :goal rev3: a b c -- c b a; alone, show where it stands", false, (*Engine).setGoal},
		{":undo", "", "take back the last line", false, (*Engine).undo},
		{":hint", "", "show the next instruction of a shortest finish", true, (*Engine).hint},
		{":auto", "", "finish the program from here", true, (*Engine).auto},
		{":to", "SPEC", "synthesise one stretch, and apply it to the top of the stack", false, (*Engine).to},
		{":step", "[CODE]", "go through the last line, or CODE, one machine step at a time", false, (*Engine).step},
		{":trace", "[CODE]", "run CODE and show every step; alone, turn that on or off for all lines", false, (*Engine).trace},
		{":abandon", "", "give up the goal", true, (*Engine).abandon},
		{":clear", "[NAMES]", "empty the calculator's stack, or start it with these symbols", false, (*Engine).clear},
		{":words", "", "list the words", false, (*Engine).listWords},
		{":show", "WORD", "show a definition", false, (*Engine).show},
		{":save", "FILE", "write your definitions, unless that would lose what the file holds", false, (*Engine).save},
		{":save!", "FILE", "write them, whatever it holds", false, (*Engine).overwrite},
		{":load", "FILE", "read definitions", false, (*Engine).load},
		{":prove", "[FILE]", "write a Coq proof that your definitions meet their specs", false, (*Engine).prove},
		{":emit", "[FILE]", "write your definitions as PostScript", false, (*Engine).emit},
		{":help", "", "show this", false, (*Engine).help},
		{":quit", "", "leave; so does Ctrl-D", false, (*Engine).leave},
	}
}

func commandNames() (names []string) {
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

// splitCommand returns the name and the argument of a command, or zero spans if entry is PS0.
func splitCommand(entry *source.File) (name, argument source.Span) {
	text := strings.TrimRight(entry.Text, " \t\n")
	words := strings.Fields(text)
	if len(words) == 0 || words[0][0] != ':' || words[0] == ":" {
		return name, argument
	}
	if !slices.Contains(commandNames(), words[0]) && strings.Contains(text, ";") {
		return name, argument // a definition with no space after its colon
	}
	start := strings.IndexByte(text, ':')
	name = source.Span{File: entry, Start: start, End: start + len(words[0])}
	return name, source.Span{File: entry, Start: len(text) - len(strings.TrimLeft(text[name.End:], " \t")), End: len(text)}
}

func findCommand(name source.Span) (command, error) {
	i := slices.Index(commandNames(), name.Text())
	if i < 0 {
		return command{}, name.Pos().Errorf("unknown command %.40s%s\n  :help lists them", name.Text(), source.Hint(name.Text(), commandNames()))
	}
	return commands()[i], nil
}

func (e *Engine) help(context.Context, source.Span) error {
	e.say("A line of PS0 runs on the stack, whose top is on the right. Define a word with : name body ;")
	for _, c := range commands() {
		e.say(fmt.Sprintf("  %-15s %s", c.name+" "+c.argument, c.summary))
	}
	return nil
}

// Completions returns the commands and words that start with prefix.
func (e *Engine) Completions(prefix string) []string {
	all := slices.Concat(commandNames(), strings.Fields(instructionNames), e.words.Names())
	return slices.DeleteFunc(all, func(name string) bool { return !strings.HasPrefix(name, prefix) })
}

const instructionNames = "pop copy swap cons quote exec"
