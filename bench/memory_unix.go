//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakMebibytes never reads below this program's own peak, which a child inherits.
func peakMebibytes(state *os.ProcessState) float64 {
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak / (1 << 20)
	}
	return peak / (1 << 10)
}
