package toolchain

import (
	"context"
	"fmt"
	"os"
	"os/exec"
)

// Build compiles the module in a folder to an executable.
func Build(ctx context.Context, folder, executable string) error {
	command := exec.CommandContext(ctx, "go", "build", "-trimpath", "-buildvcs=false", "-o", executable, ".")
	command.Dir, command.Env = folder, append(os.Environ(), "GOWORK=off", "CGO_ENABLED=0")
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	return nil
}
