package programtest

import (
	"flag"
	"os"
	"strconv"
	"testing"
)

// RunSeeded is the TestMain of a package with property tests, and makes them repeatable.
// Flags on the command line still win.
func RunSeeded(m *testing.M, checks int) {
	for name, setting := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(checks), "rapid.nofailfile": "true"} {
		if err := flag.Set(name, setting); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}
