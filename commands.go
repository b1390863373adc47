package main

import (
	"os"

	"doir/interp"
)

func (f checkFlags) options() interp.Options {
	return interp.Options{Strict: f.Strict, ComptimeSteps: f.ComptimeSteps, MaxDepth: int(f.MaxDepth)}
}

// load reads and checks a program, and reports what is wrong with it. If the program is nil, the status says why.
func load(path string, options interp.Options, out reporter) (*interp.Program, int) {
	name, text, err := readSource(path)
	if err != nil {
		return nil, complain(exitUsage, "%v", err)
	}
	program, err := interp.Load(name, text, options)
	if err != nil {
		return nil, out.failure(err, exitErrors)
	}
	return program, out.report(program.Warnings(), 0)
}

func (c *runCommand) execute() int {
	options := c.options()
	options.NoComptime, options.MaxSteps = c.NoComptime, c.MaxSteps
	program, status := load(c.File, options, reporter{})
	if program == nil {
		return status
	}
	status, err := program.Run(interp.World{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Args: c.Args, LineBuffered: isTerminal(os.Stdout),
	})
	if err != nil {
		return reporter{}.failure(err, exitFault)
	}
	return status
}

func (c *checkCommand) execute() int {
	worst := 0
	for _, path := range c.Files {
		_, status := load(path, c.options(), reporter{json: c.JSON})
		worst = max(worst, status)
	}
	return worst
}
