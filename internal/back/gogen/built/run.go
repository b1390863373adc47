// Package built is what the code of `doir build` runs on, besides the run-time library:
// its start and end, its handlers, and the way from a Go stack back to places in the source.
//
// A process holds one program, so its state is in globals, which compiled code reaches at no cost.
// The package is written out beside that code, and so imports only what package toolchain writes too.
package built

import (
	"fmt"
	"os"
	"runtime/debug"
	"time"

	"doir/internal/base/diag"
	"doir/internal/rt/fault"
	"doir/internal/rt/host"
	"doir/internal/rt/image"
	"doir/internal/rt/meter"
	"doir/internal/rt/process"
	"doir/internal/rt/types"
	"doir/internal/rt/unwind"
	"doir/internal/rt/value"
)

// Program is what generated code hands over.
type Program struct {
	// Image holds the types and the constants, and Places is what a PlaceWriter wrote.
	Image, Places string
	MaxDepth      uint32
	MaxMemory     uint64
	// Run is given the image, and gives what `main` returned.
	Run func(image.Image) (*types.Type, []value.Cell)
}

// RT is the state of the run.
var RT value.Runtime

var program Program

// AtEnd is called before the process ends, after the last of its output.
var AtEnd = func() {}

const exitFault = 3

var advice = map[fault.Kind]string{
	fault.OutOfDepth:  "if the recursion does end, build with a higher `--max-depth`",
	fault.OutOfMemory: "`doir build --max-memory` sets this limit",
}

// Run runs a program, and ends the process.
func Run(p Program) {
	program = p
	debug.SetMaxStack(largestStack)
	process.PaceCollector()
	RT.Host = host.New(os.Stdin, os.Stdout, os.Stderr, os.Args[1:], process.IsTerminal(os.Stdout))
	RT.Host.System = process.System()
	RT.Host.Clock = host.StartClock(time.Now)
	process.BeforeSignalEnds(func() {
		RT.Host.FlushForGood()
		AtEnd()
	})
	RT.Restart(meter.Limits{Memory: p.MaxMemory})
	RT.SweepWith(func() uint64 { return 0 })
	defer func() { stopFor(recover()) }()
	finish(&unwind.Exited{Status: unwind.StatusOf(p.Run(image.Read(p.Image, &RT)))})
}

// stopFor ends the process for a panic, or a throw that nothing catches. The stack must still be as it was then.
func stopFor(stop any) {
	err := unwind.ErrorFor(&RT, here{}, stop)
	if err == nil {
		_ = RT.Host.Flush()
		panic(stop)
	}
	finish(err)
}

func finish(err error) {
	if flushErr := RT.Host.Flush(); flushErr != nil {
		if _, isFault := err.(*failure); !isFault {
			err = flushErr
		}
	}
	AtEnd()
	switch err := err.(type) {
	case *unwind.Exited:
		os.Exit(err.Status)
	case *failure:
		fmt.Fprint(os.Stderr, places().report(err, advice[err.Kind]).Text(process.ReportsInColor()))
	default:
		fmt.Fprintln(os.Stderr, "doir:", diag.Printable(err.Error()))
	}
	os.Exit(exitFault)
}
