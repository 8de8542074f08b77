// Ps0c writes stack programs from their specs, proves them, and runs them as PostScript.
// Run "ps0c help" for its commands.
package main

import (
	"os"

	"github.com/ps0c/ps0c/internal/cli"
)

func main() {
	cli.SpareAddressSpace()
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
