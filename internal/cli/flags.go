package cli

// command is a command's flags and operands, as kong fills them in.
type command interface{ execute() (status int) }

type namedCommand struct {
	name, help string
	command    command
}

func commands() []namedCommand {
	return []namedCommand{
		{"run", "Check a program, then run it. Flags go before the file: every word after it is the program's.", new(runCommand)},
		{"check", "Report every error and warning, and run nothing.", new(checkCommand)},
		{"fold", "Print a program with its compile-time work done.", new(foldCommand)},
		{"build", "Compile a program to an executable, by way of Go.", new(buildCommand)},
		{"fmt", "Lay DOIR out in the standard way, keeping comments.", new(fmtCommand)},
		{"doc", "Show the built-in functions.", new(docCommand)},
		{"lsp", "Serve an editor over the Language Server Protocol.", new(lspCommand)},
	}
}

// inputFlags say what a program gets at compile time.
type inputFlags struct {
	Define  definitions `placeholder:"NAME=VALUE" help:"Give compile.option a value for NAME. It can repeat."`
	Include folders     `placeholder:"DIR" sep:"none" help:"Let import and compile.file read under DIR too. It can repeat."`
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
	NoComptime bool     `help:"Skip opportunistic compile-time evaluation."`
	Trace      bool     `help:"Write each call, binding and store to standard error as it runs."`
	TraceOnly  []string `placeholder:"NAME" sep:"none" help:"Trace only the function NAME. It can repeat."`
	MaxSteps   uint64   `placeholder:"N" help:"Stop the program after N steps (default: no limit)."`
	checkFlags
	File string   `arg:"" passthrough:"partial" help:"The program, or - for standard input."`
	Args []string `arg:"" optional:"" name:"arg" help:"The program's own arguments."`
}

type checkCommand struct {
	JSON bool `name:"json" help:"Write one JSON object a line to standard output."`
	checkFlags
	Files []string `arg:"" name:"file" help:"The programs; - is standard input."`
}

type foldCommand struct {
	Output      string `short:"o" placeholder:"OUT" help:"Write to OUT, which is replaced whole or not at all."`
	Explain     bool   `help:"Say, in comments, what was folded and what kept the rest for run time."`
	NoLocations bool   `help:"Leave out the source locations."`
	HTML        bool   `name:"html" help:"Write a web page that shows the source beside the folded program."`
	NoComptime  bool   `help:"Skip opportunistic compile-time evaluation."`
	checkFlags
	File string `arg:"" help:"The program, or - for standard input."`
}

type buildCommand struct {
	Output     string `short:"o" xor:"output" placeholder:"OUT" help:"Write the executable to OUT, which is replaced whole or not at all (default: the file's name without its extension)."`
	EmitGo     string `xor:"output" placeholder:"DIR" help:"Write the Go module to DIR, and stop. DIR must be new, empty, or from an earlier --emit-go."`
	CPUProfile string `name:"cpu-profile" placeholder:"PATH" help:"Make the executable write a CPU profile to PATH, for go tool pprof."`
	NoComptime bool   `help:"Skip opportunistic compile-time evaluation."`
	checkFlags
	File string `arg:"" help:"The program, or - for standard input."`
}

type fmtCommand struct {
	Write bool     `short:"w" xor:"mode" help:"Rewrite the files in place of printing them."`
	Check bool     `xor:"mode" help:"List the files that would change, and exit 1 if there are any."`
	Files []string `arg:"" name:"file" help:"The files; - is standard input."`
	// These change nothing here, but a script may give every command the same flags.
	Strict        bool   `hidden:""`
	ComptimeSteps uint64 `hidden:""`
}

type docCommand struct {
	Name string `arg:"" optional:"" help:"Show only those that start with this."`
}

type lspCommand struct {
	Stdio         bool   `help:"Talk over standard input and output, as it does anyway. Some editors pass this."`
	ClientProcess uint32 `name:"clientProcessId" placeholder:"ID" help:"Exit when the process ID ends."`
	inputFlags
}
