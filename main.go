// Doir checks, folds and runs programs in DOIR, a small register-based IR.
package main

import (
	"os"

	"doir/internal/cli"
)

func main() { os.Exit(cli.Execute(os.Args[1:])) }
