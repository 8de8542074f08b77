package await_test

import (
	"context"
	"errors"
	"testing"

	"github.com/ps0c/ps0c/arith/await"
)

func TestResultDoesNotOutwaitTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if got, err := await.Result(ctx, func() (int, error) { return 7, nil }); got != 7 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
	got, err := await.Result(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 7, nil
	})
	if got != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d, %v", got, err)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("recovered %v", cause)
		}
	}()
	await.Result(t.Context(), func() (int, error) { panic("broken") })
}
