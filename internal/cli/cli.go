// Package cli is the command line: its commands, flags and files.
package cli

import (
	"fmt"
	"os"
	"runtime/debug"
	"strconv"

	"github.com/alecthomas/kong"

	"doir/interp"
)

const version = "0.1.0"

// The exit statuses that are doir's own.
const (
	exitErrors = 1
	exitUsage  = 2
	exitFault  = 3
	exitBug    = 70
)

type commandLine struct {
	Version kong.VersionFlag `help:"Print the version."`

	Run   runCommand   `cmd:"" help:"Check a program, then run it. Flags go before the file: every word after it is the program's."`
	Check checkCommand `cmd:"" help:"Report every error and warning, and run nothing."`
	Fold  foldCommand  `cmd:"" help:"Print a program with its compile-time work done."`
	Build buildCommand `cmd:"" help:"Compile a program to an executable, by way of Go."`
	Fmt   fmtCommand   `cmd:"" help:"Lay DOIR out in the standard way, keeping comments."`
	Doc   docCommand   `cmd:"" help:"Show the built-in functions."`
	Lsp   lspCommand   `cmd:"" help:"Serve an editor over the Language Server Protocol."`
}

// inputFlags say what a program gets at compile time.
type inputFlags struct {
	Define  []definition `sep:"none" placeholder:"NAME=VALUE" help:"Give compile.option a value for NAME. It can repeat."`
	Include []folder     `sep:"none" placeholder:"DIR" help:"Let import and compile.file read under DIR too. It can repeat."`
}

// checkFlags are the flags of every command that checks a program.
type checkFlags struct {
	inputFlags
	Strict        bool     `help:"Refuse a constant without a type."`
	ComptimeSteps uint64   `placeholder:"N" help:"Stop a required compile-time evaluation after N steps (default: ${comptimeSteps})."`
	MaxDepth      uint32   `placeholder:"N" help:"Allow N calls in progress, at compile time too (default: ${maxDepth})."`
	MaxMemory     byteSize `placeholder:"SIZE" help:"Allow SIZE of memory in use, such as 64MiB, at compile time too (default: 4GiB)."`
}

type runCommand struct {
	checkFlags
	NoComptime bool     `help:"Skip opportunistic compile-time evaluation."`
	Trace      bool     `help:"Write each expression to standard error as it runs."`
	MaxSteps   uint64   `placeholder:"N" help:"Stop the program after N steps (default: no limit)."`
	File       string   `arg:"" passthrough:"partial" help:"The program, or - for standard input."`
	Args       []string `arg:"" optional:"" name:"arg" help:"The program's own arguments."`
}

type checkCommand struct {
	checkFlags
	JSON  bool     `name:"json" help:"Write one JSON object a line to standard output."`
	Files []string `arg:"" name:"file" help:"The programs; - is standard input."`
}

type foldCommand struct {
	checkFlags
	NoComptime  bool   `help:"Skip opportunistic compile-time evaluation."`
	Explain     bool   `help:"Say, in comments, what was folded and why each other call stayed."`
	NoLocations bool   `help:"Leave out the source locations."`
	Output      string `short:"o" placeholder:"OUT" help:"Write to OUT, which is replaced whole or not at all."`
	File        string `arg:"" help:"The program, or - for standard input."`
}

type fmtCommand struct {
	// These change nothing here, but a script may give every command the same flags.
	Strict        bool     `hidden:""`
	ComptimeSteps uint64   `hidden:""`
	Write         bool     `short:"w" xor:"mode" help:"Rewrite the files in place of printing them."`
	Check         bool     `xor:"mode" help:"List the files that would change, and exit 1 if there are any."`
	Files         []string `arg:"" name:"file" help:"The files; - is standard input."`
}

type docCommand struct {
	Name string `arg:"" optional:"" help:"Show only those that start with this."`
}

type lspCommand struct {
	inputFlags
	Stdio         bool   `help:"Talk over standard input and output, as it does anyway. Some editors pass this."`
	ClientProcess uint32 `name:"clientProcessId" placeholder:"ID" help:"Exit when the process ID ends."`
}

// command is what kong picks.
type command interface{ execute() int }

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
	var line commandLine
	parser := kong.Must(&line,
		kong.Name("doir"),
		kong.Description("Check, fold, run and build programs in DOIR, a small register-based IR."),
		kong.Vars{
			"version":       "doir " + version,
			"comptimeSteps": strconv.Itoa(interp.DefaultComptimeSteps),
			"maxDepth":      strconv.Itoa(interp.DefaultMaxDepth),
		},
	)
	parsed, err := parser.Parse(args)
	if err != nil {
		return complain(exitUsage, "%v; see `doir --help`", err)
	}
	return parsed.Selected().Target.Addr().Interface().(command).execute()
}
