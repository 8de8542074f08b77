package jobs

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/driver"
)

func pictureText(p driver.Picture) string { return fmt.Sprint(p.Stack, p.Rest) }

func mustWatch(t *testing.T, r watchRequest) watchReply {
	t.Helper()
	reply, err := watch(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return reply
}

func TestWatchEndings(t *testing.T) {
	for _, c := range []struct {
		request watchRequest
		ending  driver.Ending
		steps   int
		last    string
	}{
		{watchRequest{}, driver.RunFinished, 0, "[] []"},
		{watchRequest{Program: "swap quote {swap}", Stack: "a b"}, driver.RunFinished, 3, "[b {{a}} {swap}] []"},
		{watchRequest{Program: "4 mul 1 2 lt", Stack: "3", By: "word"}, driver.RunFinished, 5, "[12 true] []"},
		{watchRequest{Program: "exec pop", Stack: "x f"}, driver.RunAtSymbol, 1, "[x] [f pop]"},
		{watchRequest{Program: "pop swap", Stack: "a b"}, driver.RunFailed, 1, "[a] [swap]"},
		{watchRequest{Program: "{copy exec} copy exec", By: "word"}, driver.RunGoesOn, 2000, "[{copy exec} {copy exec}] [exec]"},
		{watchRequest{Program: "{copy exec} copy exec", By: "word", From: 1 << 30}, driver.RunTooLong, 20_000, "[{copy exec} {copy exec}] [exec]"},
	} {
		if got := mustWatch(t, c.request); got.Ending != c.ending || got.Steps != c.steps || pictureText(got.Last) != c.last {
			t.Errorf("%+v: %s after %d steps, at %s", c.request, got.Ending, got.Steps, pictureText(got.Last))
		}
	}
}

func TestWatchStuckHasItsPlace(t *testing.T) {
	for _, by := range []string{"instruction", "word"} {
		got := mustWatch(t, watchRequest{Program: "pop\n swap", Stack: "a b", By: by})
		if len(got.Pictures) != 2 || len(got.Problems) != 1 || got.Problems[0].Field != "program" || got.Problems[0].Start != (place{2, 2}) {
			t.Errorf("by %s: %+v", by, got)
		}
	}
}

func TestWatchWindowsOverlapAndAreBounded(t *testing.T) {
	r := watchRequest{Program: "{copy copy exec} copy exec"}
	first := mustWatch(t, r)
	r.From = 150
	second := mustWatch(t, r)
	if len(first.Pictures) != 200 || !reflect.DeepEqual(first.Pictures[150:], second.Pictures[:50]) {
		t.Errorf("the windows differ where they overlap")
	}
	if len(second.Last.Stack) != 10 || second.Last.Below == 0 {
		t.Errorf("%d values shown, and %d left out", len(second.Last.Stack), second.Last.Below)
	}
}

func TestWatchMarksSymbolsInQuotations(t *testing.T) {
	got := mustWatch(t, watchRequest{Program: "swap cons", Stack: "a b"}).Last.Stack[0]
	want := driver.Item{{Text: "{"}, {Text: "b", Symbol: 2}, {Text: " "}, {Text: "a", Symbol: 1}, {Text: "}"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v", got)
	}
}

func lastProgress(t *testing.T, r goalRequest) (last goalReply) {
	t.Helper()
	if err := pursue(t.Context(), r, func(reply goalReply) { last = reply }); err != nil {
		t.Fatal(err)
	}
	return last
}

func TestGoalMoves(t *testing.T) {
	for _, c := range []struct {
		program, moves, want, problem string
		met                           bool
	}{
		{"", "swap", "swap", "", true},
		{"", "swap copy", "swap copy", "", false},
		{"swap copy", ":undo", "swap", "", true},
		{"", ":undo copy :undo", "", "", false},
		{"% mine", "swap", "% mine\nswap", "", true},
		{": s swap ; % mine\ns s", ":undo", ": s swap ; % mine\ns", "", true},
		{"swap {pop {copy}} % mine\n: s swap ;", ":undo", "swap % mine\n: s swap ;", "", true},
		{"", "pop", "pop", "has dropped", false},
		{"cons", "swap", "cons", "swap is refused", false},
		{"swap swpa", "", "swap swpa", "unknown word", false},
		{"cons swap", ":undo", "cons", "", false},
	} {
		got := lastProgress(t, goalRequest{Program: c.program, Goal: "a b -- b a", Moves: strings.Fields(c.moves)})
		problems := fmt.Sprint(got.Problems)
		if got.Program != c.want || got.Met != c.met || !strings.Contains(problems, c.problem) || c.problem == "" && len(got.Problems) > 0 {
			t.Errorf("%q, then %s: %q, met %t, %s", c.program, c.moves, got.Program, got.Met, problems)
		}
	}
}

func TestStuckProgramMeetsNoGoal(t *testing.T) {
	if got := lastProgress(t, goalRequest{Program: "pop swap", Goal: "a b -- a"}); got.Met || pictureText(got.Now) != "[a] []" {
		t.Errorf("got %+v", got)
	}
}

func TestHintsLeadToTheGoal(t *testing.T) {
	for _, goal := range []string{"a b -- a b a", "a b c -- c b a", "x f -- | f {x}", "x y -- x*x + y*y"} {
		r := goalRequest{Goal: goal, Hint: true}
		for got, presses := lastProgress(t, r), 0; !got.Met; got, presses = lastProgress(t, r), presses+1 {
			if presses > 20 {
				t.Fatalf("%s: not met by %s", goal, got.Program)
			}
			r.Program, r.Moves, r.Plan = got.Program, got.Plan[:1], got.Plan
		}
	}
}
