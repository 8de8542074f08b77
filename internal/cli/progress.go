package cli

import (
	"fmt"
	"io"
	"time"

	"github.com/ps0c/ps0c/internal/files"
	"github.com/ps0c/ps0c/synth"
)

// A progressLine shows on a terminal how a search is going, once it has taken a while.
type progressLine struct {
	out     io.Writer // nil if it is no terminal
	name    string
	next    time.Time
	visible bool
}

// newProgressLine returns a line on w. It shows nothing unless w is a terminal.
func newProgressLine(w io.Writer) *progressLine {
	if files.Terminal(w) == nil {
		return &progressLine{}
	}
	return &progressLine{out: w}
}

const (
	firstUpdate = 400 * time.Millisecond
	updateEvery = 100 * time.Millisecond
	eraseLine   = "\r\x1b[K"
)

// Begin names the search that is about to start.
func (l *progressLine) Begin(name string) { l.name, l.next = name, time.Time{} }

// Update is for [synth.Options.Progress].
func (l *progressLine) Update(p synth.Progress) {
	if l.out == nil {
		return
	}
	now := time.Now()
	if l.next.IsZero() {
		l.next = now.Add(firstUpdate)
	}
	if now.Before(l.next) {
		return
	}
	best := "none yet"
	if p.Size >= 0 {
		best = fmt.Sprint(p.Size)
	}
	fmt.Fprintf(l.out, eraseLine+"%.16s: best %s, lower bound %d, %.1fM states (Ctrl-C stops)", l.name, best, p.LowerBound, float64(p.States)/1e6)
	l.next, l.visible = now.Add(updateEvery), true
}

// Clear erases the line.
func (l *progressLine) Clear() {
	if l.visible {
		fmt.Fprint(l.out, eraseLine)
	}
	l.next, l.visible = time.Time{}, false
}
