package cli

import (
	"strconv"

	"doir/internal/cli/grammar"
	"doir/interp"
)

// inputFlags say what a program gets at compile time.
type inputFlags struct {
	Defines map[string]string
	Include []string
}

func (f *inputFlags) flags(more ...grammar.Flag) []grammar.Flag {
	return append(more,
		grammar.Flag{Name: "define", Value: "NAME=VALUE", Set: f.define, Help: "Give compile.option a value for NAME. It can repeat."},
		grammar.Flag{Name: "include", Value: "DIR", Set: f.include, Help: "Let import and compile.file read under DIR too. It can repeat."},
	)
}

// checkFlags are the flags of every command that checks a program.
type checkFlags struct {
	inputFlags
	Strict        bool
	ComptimeSteps uint64
	MaxDepth      uint32
	MaxMemory     byteSize
}

func (f *checkFlags) flags(more ...grammar.Flag) []grammar.Flag {
	return f.inputFlags.flags(append(more,
		grammar.Flag{Name: "strict", Set: grammar.Switch(&f.Strict), Help: "Refuse a constant without a type."},
		grammar.Flag{Name: "comptime-steps", Value: "N", Set: grammar.Count(&f.ComptimeSteps),
			Help: "Stop a required compile-time evaluation after N steps (default: " + strconv.Itoa(interp.DefaultComptimeSteps) + ")."},
		grammar.Flag{Name: "max-depth", Value: "N", Set: grammar.Count(&f.MaxDepth),
			Help: "Allow N calls in progress, at compile time too (default: " + strconv.Itoa(interp.DefaultMaxDepth) + ")."},
		grammar.Flag{Name: "max-memory", Value: "SIZE", Set: f.MaxMemory.set,
			Help: "Allow SIZE of memory in use, such as 64MiB, at compile time too (default: 4GiB)."},
	)...)
}

func noComptimeFlag(into *bool) grammar.Flag {
	return grammar.Flag{Name: "no-comptime", Set: grammar.Switch(into), Help: "Skip opportunistic compile-time evaluation."}
}

func programOperand(into *string) grammar.Operand {
	return grammar.Operand{Name: "file", Set: grammar.Text(into), Help: "The program, or - for standard input."}
}

type runCommand struct {
	checkFlags
	NoComptime, Trace bool
	TraceOnly         []string
	MaxSteps          uint64
	File              string
	Args              []string
}

func (c *runCommand) describe() grammar.Command {
	return grammar.Command{
		Name: "run", Execute: c.execute, FlagsFirst: true,
		Help: "Check a program, then run it. Flags go before the file: every word after it is the program's.",
		Flags: c.flags(
			noComptimeFlag(&c.NoComptime),
			grammar.Flag{Name: "trace", Set: grammar.Switch(&c.Trace), Help: "Write each call, binding and store to standard error as it runs."},
			grammar.Flag{Name: "trace-only", Value: "NAME", Set: grammar.Texts(&c.TraceOnly), Help: "Trace only the function NAME. It can repeat."},
			grammar.Flag{Name: "max-steps", Value: "N", Set: grammar.Count(&c.MaxSteps), Help: "Stop the program after N steps (default: no limit)."},
		),
		Operands: []grammar.Operand{
			programOperand(&c.File),
			{Name: "arg", Optional: true, Repeats: true, Set: grammar.Texts(&c.Args), Help: "The program's own arguments."},
		},
	}
}

type checkCommand struct {
	checkFlags
	JSON  bool
	Files []string
}

func (c *checkCommand) describe() grammar.Command {
	return grammar.Command{
		Name: "check", Execute: c.execute, Help: "Report every error and warning, and run nothing.",
		Flags:    c.flags(grammar.Flag{Name: "json", Set: grammar.Switch(&c.JSON), Help: "Write one JSON object a line to standard output."}),
		Operands: []grammar.Operand{{Name: "file", Repeats: true, Set: grammar.Texts(&c.Files), Help: "The programs; - is standard input."}},
	}
}

type foldCommand struct {
	checkFlags
	NoComptime, Explain, NoLocations, HTML bool
	Output, File                           string
}

func (c *foldCommand) describe() grammar.Command {
	return grammar.Command{
		Name: "fold", Execute: c.execute, Help: "Print a program with its compile-time work done.",
		Flags: c.flags(
			grammar.Flag{Name: "output", Short: "o", Value: "OUT", Set: grammar.Text(&c.Output), Help: "Write to OUT, which is replaced whole or not at all."},
			grammar.Flag{Name: "explain", Set: grammar.Switch(&c.Explain), Help: "Say, in comments, what was folded and what kept the rest for run time."},
			grammar.Flag{Name: "no-locations", Set: grammar.Switch(&c.NoLocations), Help: "Leave out the source locations."},
			grammar.Flag{Name: "html", Set: grammar.Switch(&c.HTML), Help: "Write a web page that shows the source beside the folded program."},
			noComptimeFlag(&c.NoComptime),
		),
		Operands: []grammar.Operand{programOperand(&c.File)},
	}
}

type buildCommand struct {
	checkFlags
	NoComptime                       bool
	Output, EmitGo, CPUProfile, File string
}

func (c *buildCommand) describe() grammar.Command {
	return grammar.Command{
		Name: "build", Execute: c.execute, Help: "Compile a program to an executable, by way of Go.",
		Flags: c.flags(
			grammar.Flag{Name: "output", Short: "o", Value: "OUT", Excludes: "emit-go", Set: grammar.Text(&c.Output),
				Help: "Write the executable to OUT, which is replaced whole or not at all (default: the file's name without its extension)."},
			grammar.Flag{Name: "emit-go", Value: "DIR", Set: grammar.Text(&c.EmitGo),
				Help: "Write the Go module to DIR, and stop. DIR must be new, empty, or from an earlier --emit-go."},
			grammar.Flag{Name: "cpu-profile", Value: "PATH", Set: grammar.Text(&c.CPUProfile),
				Help: "Make the executable write a CPU profile to PATH, for go tool pprof."},
			noComptimeFlag(&c.NoComptime),
		),
		Operands: []grammar.Operand{programOperand(&c.File)},
	}
}

type fmtCommand struct {
	Write, Check bool
	Files        []string
}

func (c *fmtCommand) describe() grammar.Command {
	return grammar.Command{
		Name: "fmt", Execute: c.execute, Help: "Lay DOIR out in the standard way, keeping comments.",
		Flags: []grammar.Flag{
			{Name: "write", Short: "w", Excludes: "check", Set: grammar.Switch(&c.Write), Help: "Rewrite the files in place of printing them."},
			{Name: "check", Set: grammar.Switch(&c.Check), Help: "List the files that would change, and exit 1 if there are any."},
			// These change nothing here, but a script may give every command the same flags.
			{Name: "strict", Set: grammar.Switch(new(bool))},
			{Name: "comptime-steps", Value: "N", Set: grammar.Count(new(uint64))},
		},
		Operands: []grammar.Operand{{Name: "file", Repeats: true, Set: grammar.Texts(&c.Files), Help: "The files; - is standard input."}},
	}
}

type docCommand struct{ Name string }

func (c *docCommand) describe() grammar.Command {
	return grammar.Command{
		Name: "doc", Execute: c.execute, Help: "Show the built-in functions.",
		Operands: []grammar.Operand{{Name: "name", Optional: true, Set: grammar.Text(&c.Name), Help: "Show only those that start with this."}},
	}
}

type lspCommand struct {
	inputFlags
	ClientProcess uint32
}

func (c *lspCommand) describe() grammar.Command {
	return grammar.Command{
		Name: "lsp", Execute: c.execute, Help: "Serve an editor over the Language Server Protocol.",
		Flags: c.flags(
			grammar.Flag{Name: "stdio", Set: grammar.Switch(new(bool)), Help: "Talk over standard input and output, as it does anyway. Some editors pass this."},
			grammar.Flag{Name: "clientProcessId", Value: "ID", Set: grammar.Count(&c.ClientProcess), Help: "Exit when the process ID ends."},
		),
	}
}
