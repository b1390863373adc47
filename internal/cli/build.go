package cli

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"doir/internal/toolchain"
)

type buildCommand struct {
	checkFlags
	NoComptime bool   `help:"Skip opportunistic compile-time evaluation."`
	Output     string `short:"o" xor:"output" placeholder:"OUT" help:"Write the executable to OUT, which is replaced whole or not at all (default: the file's name without its extension)."`
	EmitGo     string `xor:"output" placeholder:"DIR" help:"Write the Go module to DIR, and stop."`
	File       string `arg:"" help:"The program, or - for standard input."`
}

func (c *buildCommand) execute() int {
	options := c.options()
	options.NoComptime = c.NoComptime
	program, status := c.load(c.File, options, reporter{})
	if program == nil {
		return status
	}
	folder := c.EmitGo
	if folder == "" {
		scratch, err := os.MkdirTemp("", "doir-build-")
		if err != nil {
			return complain(exitUsage, "%v", err)
		}
		defer os.RemoveAll(scratch)
		folder = scratch
	}
	if err := program.EmitGo(context.Background(), folder); err != nil {
		return reporter{}.failure(err, exitErrors)
	}
	if c.EmitGo != "" {
		return 0
	}
	output := c.Output
	if output == "" {
		output = strings.TrimSuffix(filepath.Base(c.File), filepath.Ext(c.File))
	}
	output, err := filepath.Abs(output)
	if err != nil {
		return complain(exitUsage, "%v", err)
	}
	if err := toolchain.Build(context.Background(), folder, output); err != nil {
		panic(err)
	}
	return 0
}
