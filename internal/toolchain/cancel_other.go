//go:build !unix

package toolchain

import "os/exec"

// cancelWithChildren has nothing to do where a console's Ctrl-C reaches every process.
func cancelWithChildren(*exec.Cmd) {}
