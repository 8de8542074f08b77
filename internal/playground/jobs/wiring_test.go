package jobs

import (
	"context"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/driver"
)

func TestAnswerHasItsWiringOrAReason(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var answers []answer
	request := synthRequest{Spec: "small: a b -- b-a\nlarge: a --" + strings.Repeat(" a", 50), Target: driver.PostScript}
	err := synthesise(ctx, request, func(r synthReply) {
		answers = r.Answers
		stop()
	})
	if err != nil || len(answers) != 2 {
		t.Fatalf("got %d answers, and the error %v", len(answers), err)
	}
	if small := answers[0]; small.Wiring == nil || len(small.Wiring.Stages) != 2 || small.NoWiring != "" {
		t.Errorf("the small answer is %+v", small)
	}
	if large := answers[1]; large.Wiring != nil || large.NoWiring == "" {
		t.Errorf("the large answer is %+v", large)
	}
}
