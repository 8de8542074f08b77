package jobs

import (
	"context"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
)

type shortenReply struct {
	Shortenings []shortening `json:"shortenings"`
	Text        string       `json:"text"`     // with all of them applied
	Problems    []problem    `json:"problems"` // on the stretches that were passed over
	Cuts        []string     `json:"cuts"`
}

// A shortening is applied by putting Replacement between Start and End.
type shortening struct {
	driver.ShortenedRun
	Start       place  `json:"start"`
	End         place  `json:"end"`
	Replacement string `json:"replacement"`
}

// shortenEfforts give a quick answer, and then that of the command.
var shortenEfforts = []float64{0.01, 1}

func shorten(ctx context.Context, r postScriptRequest, reply func(shortenReply)) error {
	in, err := r.input()
	if err != nil {
		return err
	}
	for _, effort := range shortenEfforts {
		found, err := driver.Shorten(ctx, driver.ShortenRequest{Input: in, Language: driver.PostScript, Search: search(effort)})
		if err != nil {
			return err
		}
		now := shortenReply{Shortenings: []shortening{}, Text: found.Text, Cuts: []string{}}
		now.Problems = problems(firstListed(found.Warnings, "warnings", &now.Cuts))
		for _, run := range firstListed(found.Runs, "shortenings", &now.Cuts) {
			now.Shortenings = append(now.Shortenings, shorteningOf(run))
		}
		if reply(now); ctx.Err() != nil {
			break
		}
	}
	return ctx.Err()
}

// shorteningOf widens the run to all that applying it changes, such as the space beside it.
func shorteningOf(run driver.ShortenedRun) shortening {
	file, applied := run.Span.File, run.Applied()
	start, end := run.Span.Start, run.Span.End
	for !strings.HasPrefix(applied, file.Text[:start]) {
		start--
	}
	for !strings.HasSuffix(applied[start:], file.Text[end:]) {
		end++
	}
	kept := len(file.Text) - end
	return shortening{run, placeOf(file.At(start)), placeOf(file.At(end)), strings.Clone(applied[start : len(applied)-kept])}
}
