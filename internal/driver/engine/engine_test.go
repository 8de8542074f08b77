package engine_test

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/driver/engine"
)

type memory map[string]string

func (memory) Resolve(typed string) string { return typed }

func (m memory) Read(path string) (string, error) {
	if text, ok := m[path]; ok {
		return text, nil
	}
	return "", fs.ErrNotExist
}

func (m memory) Write(path, text string) error {
	m[path] = text
	return nil
}

// expect enters a line, and holds the reply to showing want.
func expect(t *testing.T, e *engine.Engine, line, want string) engine.Reply {
	t.Helper()
	reply := e.Enter(t.Context(), line)
	if got := fmt.Sprint(reply.Lines); !strings.Contains(got, want) {
		t.Fatalf("%s: got %s, want %s in it", line, got, want)
	}
	return reply
}

func TestAGoalIsMetSavedAndLoaded(t *testing.T) {
	files := memory{}
	e := engine.New(engine.Options{Files: files})
	expect(t, e, ":goal flip: a b -- b a", "[stack:   a b wanted:  b a]")
	expect(t, e, "swap", "goal met: size 1")
	expect(t, e, ":save mine.ps0", "saved mine.ps0: flip")
	e = engine.New(engine.Options{Files: files})
	expect(t, e, ":load mine.ps0", "loaded mine.ps0: flip")
	expect(t, e, "6 7 flip", "[7 6]")
}

func TestOpenLinesWait(t *testing.T) {
	e := engine.New(engine.Options{Name: "f"})
	if expect(t, e, ": square", "[]"); e.Prompt() != "...> " {
		t.Errorf("the prompt is %q", e.Prompt())
	}
	expect(t, e, "copy mul ;", "[defined square]")
	expect(t, e, "{", "[]")
	e.Cancel()
	expect(t, e, "3 square", "[9]")
	expect(t, e, "{", "[]")
	if reply := e.Flush(t.Context()); !strings.HasPrefix(fmt.Sprint(reply.Failure), "line 5 failed") {
		t.Errorf("got %+v", reply)
	}
}

func TestQuitWarnsOfWhatCannotBeSaved(t *testing.T) {
	e := engine.New(engine.Options{ConfirmQuit: true})
	expect(t, e, ": f swap ;", "defined f")
	expect(t, e, ":save f.ps0", "error: there are no files here")
	if expect(t, e, ":quit", "warning: unsaved: f").Quit || !expect(t, e, ":quit", "[]").Quit {
		t.Error("the second :quit should leave, and not the first")
	}
}

func TestALineReachesDownATallStack(t *testing.T) {
	e := engine.New(engine.Options{})
	expect(t, e, "7 "+strings.Repeat("1 ", 300), "[7 1 1 ")
	expect(t, e, "300 {add} times", "[307]")
	expect(t, e, ":undo", "[7"+strings.Repeat(" 1", 300)+"]")
	expect(t, e, "302 {pop} times", "nothing has changed")
	expect(t, e, "299 {pop} times", "[7 1]")
	expect(t, e, ":step", "|")
}
