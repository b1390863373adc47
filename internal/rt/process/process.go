// Package process is how a running program behaves as a process of the system's, under `doir run` and built alike.
package process

import (
	"io"
	"os"

	"doir/internal/rt/host"
)

// System gives the real files and environment.
func System() host.System {
	return host.System{
		Open:      func(path string) (io.ReadCloser, error) { return os.Open(path) },
		WriteFile: func(path string, data []byte) error { return os.WriteFile(path, data, 0o666) },
		LookupEnv: os.LookupEnv,
	}
}

// ReportsInColor says whether diagnostics on standard error get colour.
func ReportsInColor() bool {
	return IsTerminal(os.Stderr) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
