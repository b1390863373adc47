//go:build unix

package toolchain

import (
	"os/exec"
	"syscall"
)

// cancelWithChildren makes the end of the context stop the compilers too, which would outlive `go`.
func cancelWithChildren(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
