package jobs

import (
	"context"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0/source"
)

const (
	maxListed     = 500     // findings, procedures or shortenings
	maxStackBytes = 4 << 20 // of all the stacks in a reply
)

type decodeRequest struct {
	Name  string
	Bytes []byte
}

type decodeReply struct {
	Text      string `json:"text"`
	Converted bool   `json:"converted"` // the text is not the file, byte for byte
}

// decode returns the text of a file as a textarea holds it.
func decode(_ context.Context, r decodeRequest) (decodeReply, error) {
	text := source.New(r.Name, string(r.Bytes)).Text
	switch {
	case strings.HasPrefix(text, "%PDF-"):
		return decodeReply{}, fmt.Errorf("%s is a PDF file, and not PostScript", r.Name)
	case strings.Contains(text, "\x00"):
		return decodeReply{}, fmt.Errorf("%s holds binary data, which this page cannot show; if it is PostScript, the command ps0c check reads it", r.Name)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	return decodeReply{text, text != string(r.Bytes)}, nil
}

// A postScriptRequest holds the text of the editor.
type postScriptRequest struct{ Text string }

// input takes a text that does not call itself a file for a piece of code, which may have operands.
// The driver's places in it are the editor's, since nothing is left for the driver to decode.
func (r postScriptRequest) input() (driver.Input, error) {
	const field = "text"
	if at := strings.IndexByte(r.Text, 0); at >= 0 {
		return driver.Input{}, source.Verbatim(field, r.Text).At(at).Errorf("unexpected zero byte; is this text?")
	}
	text, marked := strings.CutPrefix(r.Text, "\ufeff")
	in := driver.Input{Name: field, Text: text, Fragment: !strings.HasPrefix(text, "%!")}
	if marked {
		in.Text = " " + text
	}
	return in, nil
}

type checkReply struct {
	Tally      string      `json:"tally"`
	Problems   []problem   `json:"problems"`
	Procedures []procedure `json:"procedures"`
	Stacks     []stackFrom `json:"stacks"`
	Cuts       []string    `json:"cuts"` // what is left out
}

type procedure struct {
	Name   string `json:"name"`
	Start  place  `json:"start"`
	Status string `json:"status"`
	Effect string `json:"effect"`
	Caveat string `json:"caveat"`
}

// A stackFrom is the stack from a place up to the next, or "" if it is not known.
type stackFrom struct {
	place
	Stack string `json:"stack"`
}

func checkPostScript(ctx context.Context, r postScriptRequest) (checkReply, error) {
	in, err := r.input()
	if err != nil {
		return checkReply{}, err
	}
	files, err := driver.Analyze(ctx, driver.AnalyzeRequest{Inputs: []driver.Input{in}, Stacks: true, Limits: limits})
	if err != nil {
		return checkReply{}, err
	}
	f := files[0]
	reply := checkReply{Tally: driver.NewTally(files).String(), Procedures: []procedure{}, Stacks: []stackFrom{}, Cuts: []string{}}
	reply.Problems = problems(firstListed(f.Findings, "findings", &reply.Cuts))
	for _, p := range firstListed(f.Procedures, "procedures", &reply.Cuts) {
		status, effect, caveat := driver.DescribeProcedure(p)
		reply.Procedures = append(reply.Procedures, procedure{p.Name, placeOf(p.Pos), status, effect, caveat})
	}
	reply.addStacks(f)
	return reply, nil
}

func (r *checkReply) addStacks(f *check.File) {
	const overhead = len(`{"line":1000,"column":10,"stack":""},`)
	size := 0
	for offset, stack := range f.Stacks() {
		from := placeOf(f.Source.At(offset))
		if size += overhead + len(stack); size > maxStackBytes {
			r.Stacks = append(r.Stacks, stackFrom{place: from})
			r.Cuts = append(r.Cuts, fmt.Sprintf("Stacks are shown only up to line %d.", from.Line))
			return
		}
		r.Stacks = append(r.Stacks, stackFrom{from, stack})
	}
}

// firstListed returns as many items as the page lists, and adds to cuts if there are more.
func firstListed[T any](items []T, noun string, cuts *[]string) []T {
	if len(items) > maxListed {
		*cuts = append(*cuts, fmt.Sprintf("Only the first %d of %d %s are shown.", maxListed, len(items), noun))
	}
	return items[:min(len(items), maxListed)]
}
