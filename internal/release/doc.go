// Package release has only tests. They hold the module to what it has released,
// as recorded in testdata/release, and to the direction of its imports.
//
// To record a new release, once these tests pass:
//
//	go test ./internal/release -snapshot
package release
