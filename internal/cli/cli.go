// Package cli is the command line: its commands, flags and files.
package cli

import (
	"fmt"
	"io"
	"os"
	"reflect"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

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
	chosen, err := parse(args)
	if err != nil {
		return complain(exitUsage, "%v; see `doir --help`", err)
	}
	return chosen.execute()
}

// parse gives the command that the arguments name. `--help` and `--version` end the process.
func parse(args []string) (command, error) {
	offered := commands()
	// kong reads every tag of the commands that it is offered, which would take much of a short run.
	named := slices.IndexFunc(offered, func(c namedCommand) bool { return len(args) > 0 && c.name == args[0] })
	if named >= 0 {
		offered = offered[named : named+1]
	}
	options := []kong.Option{
		kong.Name("doir"),
		kong.Description("Check, fold, run and build programs in DOIR, a small register-based IR."),
		kong.Vars{
			"version":       "doir " + version,
			"comptimeSteps": strconv.Itoa(interp.DefaultComptimeSteps),
			"maxDepth":      strconv.Itoa(interp.DefaultMaxDepth),
		},
		kong.Help(printHelp),
		kong.KindMapper(reflect.String, kong.MapperFunc(decodeText)),
		kong.KindMapper(reflect.Uint32, kong.MapperFunc(decodeCount)),
		kong.KindMapper(reflect.Uint64, kong.MapperFunc(decodeCount)),
	}
	for _, c := range offered {
		options = append(options, kong.DynamicCommand(c.name, c.help, "", c.command))
	}
	var global struct {
		Version kong.VersionFlag `help:"Print the version."`
	}
	parsed, err := kong.Must(&global, options...).Parse(args)
	if err != nil {
		return nil, err
	}
	return parsed.Selected().Target.Addr().Interface().(command), nil
}

// printHelp is kong's help with each command's flags before its operands, where `run` needs them.
func printHelp(options kong.HelpOptions, ctx *kong.Context) error {
	var help strings.Builder
	output := ctx.Stdout
	ctx.Stdout = &help
	err := kong.DefaultHelpPrinter(options, ctx)
	if err != nil {
		return err
	}
	text := help.String()
	for _, node := range ctx.Model.Children {
		const flags = " [flags]"
		operands := strings.TrimSuffix(strings.TrimPrefix(node.Summary(), node.Name), flags)
		text = strings.Replace(text, node.Summary(), node.Name+flags+operands, 1)
	}
	_, err = io.WriteString(output, text)
	return err
}
