// Package cli is the command line: its commands, flags and files.
package cli

import (
	"fmt"
	"os"
	"runtime/debug"

	"doir/internal/cli/grammar"
)

const version = "0.1.0"

// The exit statuses that are doir's own.
const (
	exitErrors = 1
	exitUsage  = 2
	exitFault  = 3
	exitBug    = 70
)

// Execute runs the command that the arguments name, and gives the exit status.
func Execute(args []string) (status int) {
	defer func() {
		problem := recover()
		if problem != nil {
			fmt.Fprintf(os.Stderr, "doir: internal error: %v\nThis is a bug in doir %s. Please report it, with the program that caused it.\n", problem, version)
			if os.Getenv("DOIR_DEBUG") != "" {
				debug.PrintStack()
			}
			status = exitBug
		}
	}()
	var wantsHelp, wantsVersion bool
	tool := grammar.Tool{
		Name: "doir", Help: "Check, fold, run and build programs in DOIR, a small register-based IR.",
		Flags: []grammar.Flag{
			{Name: "help", Short: "h", Set: grammar.Switch(&wantsHelp), Help: "Show this help."},
			{Name: "version", Set: grammar.Switch(&wantsVersion), Help: "Print the version."},
		},
		Commands: []grammar.Command{
			new(runCommand).describe(), new(checkCommand).describe(), new(foldCommand).describe(), new(buildCommand).describe(),
			new(fmtCommand).describe(), new(docCommand).describe(), new(lspCommand).describe(),
		},
	}
	line, err := tool.Read(args)
	switch {
	case err != nil:
	case wantsHelp:
		return writeOutput([]byte(line.Help()))
	case wantsVersion:
		return writeOutput([]byte("doir " + version + "\n"))
	default:
		err = line.Complete()
	}
	if err != nil {
		return complain(exitUsage, "%v; see `doir --help`", err)
	}
	return line.Command.Execute()
}
