// Package profile makes a built program write a CPU profile. Only `doir build --cpu-profile` links it.
package profile

import (
	"fmt"
	"os"
	"runtime/pprof"

	"doir/internal/back/gogen/built"
	"doir/internal/base/diag"
)

// Start profiles the process until the program ends.
func Start(path string) {
	file, err := os.Create(path)
	if err == nil {
		err = pprof.StartCPUProfile(file)
	}
	if err != nil {
		const exitUsage = 2
		fmt.Fprintln(os.Stderr, "doir: cannot write the profile:", diag.Printable(err.Error()))
		os.Exit(exitUsage)
	}
	built.AtEnd = pprof.StopCPUProfile
}
