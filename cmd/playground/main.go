//go:build !js

// Playground builds the ps0c page for browsers, and serves it or writes it out.
// Built for js/wasm, it is that page's worker.
package main

import (
	"os"

	"github.com/ps0c/ps0c/internal/playground"
)

func main() { os.Exit(playground.Main(os.Args[1:], os.Stdout, os.Stderr)) }
