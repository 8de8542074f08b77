// Package await stops waiting for work that cannot be interrupted, as that of math/big cannot.
package await

import "context"

// Result returns what work does, or ctx's error as soon as ctx ends. The work
// then runs to its end unheeded, so it must change nothing that its caller reads.
func Result[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var none T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	var (
		value    T
		err      error
		panicked = make(chan any, 1)
	)
	go func() {
		defer func() { panicked <- recover() }()
		value, err = work()
	}()
	select {
	case <-ctx.Done():
	case cause := <-panicked:
		if cause != nil {
			panic(cause) // where the caller can recover
		}
	}
	if err := ctx.Err(); err != nil {
		return none, err
	}
	return value, err
}
