package cli

import (
	"bytes"
	"context"
	"math"
	"os"
	"time"

	"doir/internal/base/diag"
	"doir/internal/base/reach"
	"doir/internal/cli/caller"
	"doir/internal/rt/process"
	"doir/interp"
)

func (f checkFlags) options() interp.Options {
	return interp.Options{Strict: f.Strict, ComptimeSteps: f.ComptimeSteps, MaxDepth: int(min(uint64(f.MaxDepth), math.MaxInt)), MaxMemory: uint64(f.MaxMemory), Defines: f.Define.values}
}

// loaded is a checked program, with the files that it has read.
type loaded struct {
	*interp.Program
	files *reach.Disk
}

// load reads and checks a program, and reports what is wrong with it. If the program is nil, the status says why.
func (f inputFlags) load(path string, options interp.Options, out reporter) (*loaded, int) {
	name, text, err := readSource(path)
	if err != nil {
		return nil, complain(exitUsage, "%v", err)
	}
	layout := reach.Layout{Name: name, Include: f.Include}
	if path != standardStream {
		layout.Path = path
	}
	files := reach.OnDisk(layout)
	options.Files = files
	prepareHeap(len(text))
	program, err := interp.Load(caller.CommandLine(), name, text, options)
	if err != nil {
		return nil, out.failure(err, exitErrors)
	}
	return &loaded{program, files}, out.report(program.Warnings(), 0)
}

func (c *runCommand) execute() int {
	options := c.options()
	options.NoComptime, options.Trace, options.TraceOnly, options.MaxSteps = c.NoComptime, c.Trace, c.TraceOnly, c.MaxSteps
	program, status := c.load(c.File, options, reporter{})
	if program == nil {
		return status
	}
	if err := program.CheckEntryPoint(); err != nil {
		return reporter{}.failure(err, exitErrors)
	}
	process.PaceCollector()
	var interrupt process.Interruptible
	system := interrupt.System()
	status, err := program.Run(interrupt.Watch(), interp.World{
		Stdin: interrupt.Input(), Stdout: os.Stdout, Stderr: os.Stderr, Args: c.Args, LineBuffered: process.IsTerminal(os.Stdout),
		Open: system.Open, WriteFile: system.WriteFile, LookupEnv: system.LookupEnv, Now: time.Now,
	})
	interrupt.EndIfSignalled()
	if err != nil {
		return reporter{}.failure(err, exitFault)
	}
	return status
}

func (c *checkCommand) execute() int {
	worst := 0
	for _, path := range c.Files {
		out := reporter{json: c.JSON}
		program, status := c.load(path, c.options(), out)
		if program != nil {
			if err := program.CheckIntrinsics(context.Background()); err != nil {
				status = out.failure(err, exitErrors)
			}
		}
		worst = max(worst, status)
	}
	return worst
}

func (c *foldCommand) execute() int {
	options := c.options()
	options.NoComptime = c.NoComptime
	program, status := c.load(c.File, options, reporter{})
	if program == nil {
		return status
	}
	text, err := program.Fold(context.Background(), interp.FoldOptions{Explain: c.Explain, NoLocations: c.NoLocations, HTML: c.HTML})
	if err != nil {
		return reporter{}.failure(err, exitErrors)
	}
	if c.Output == "" || c.Output == standardStream {
		return writeOutput(text)
	}
	if err := replaceFile(c.Output, text); err != nil {
		return complain(exitUsage, "%v", err)
	}
	return 0
}

func (c *fmtCommand) execute() int {
	worst := 0
	for _, path := range c.Files {
		worst = max(worst, c.format(path))
	}
	return worst
}

func (c *fmtCommand) format(path string) int {
	name, text, err := readSource(path)
	if err != nil {
		return complain(exitUsage, "%v", err)
	}
	formatted, err := interp.Format(name, text)
	switch {
	case err != nil:
		return reporter{}.failure(err, exitErrors)
	case !c.Check && (!c.Write || path == standardStream):
		return writeOutput(formatted)
	case bytes.Equal(text, formatted):
		return 0
	case c.Check:
		return max(exitErrors, writeOutput([]byte(diag.Printable(name)+"\n")))
	}
	if err := replaceFile(path, formatted); err != nil {
		return complain(exitUsage, "%v", err)
	}
	return 0
}
