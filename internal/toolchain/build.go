package toolchain

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
)

// settings keep the user's setup from changing a build, or reaching the network.
// None is empty, since Go would then take what `go env -w` has stored.
var settings = []string{
	"GOFLAGS=-mod=mod", "GO111MODULE=on", "GOWORK=off", "GOTOOLCHAIN=local", "GOPROXY=off", "CGO_ENABLED=0", "GO_EXTLINK_ENABLED=0",
}

// Go is the user's toolchain.
type Go struct {
	Version string `json:"GOVERSION"`
	OS      string `json:"GOOS"`
	Arch    string `json:"GOARCH"`
	Cache   string `json:"GOCACHE"`
}

// Failure is a `go` command that failed.
type Failure struct {
	Cause  error
	Output string
}

func (f *Failure) Error() string { return fmt.Sprintf("`go` failed: %v\n%s", f.Cause, f.Output) }

// IsCompileError tells a fault in the code, which has a place, from trouble such as a full disk or an unknown GOOS.
func (f *Failure) IsCompileError() bool {
	return regexp.MustCompile(`(?m)^# doir.*\n(?s:.*)^\S.*:\d+: `).MatchString(f.Output)
}

// Find looks for a Go that is new enough. Its error says what to install.
func Find(ctx context.Context) (*Go, error) {
	const advice = "install Go " + oldestGo + " or later from https://go.dev/dl/"
	text, err := run(ctx, "", nil, "env", "-json", "GOVERSION", "GOOS", "GOARCH", "GOCACHE")
	if errors.Is(err, exec.ErrNotFound) {
		return nil, errors.New("building needs `go` on the PATH; " + advice)
	} else if err != nil {
		return nil, err
	}
	var found Go
	if err := json.Unmarshal(text, &found); err != nil {
		return nil, errors.New("the `go` on the PATH does not tell its version; " + advice)
	}
	// A version may have words around it, and a very old Go gives none.
	release := regexp.MustCompile(`go[\d.]+((rc|beta)\d+)?`).FindString(found.Version)
	if version.Compare(release, "go"+oldestGo) < 0 {
		return nil, fmt.Errorf("the `go` on the PATH is too old (%q); %s", found.Version, advice)
	}
	return &found, nil
}

// Extension is what ends the name of an executable for the system that Go builds for.
func (g *Go) Extension() string {
	switch {
	case g.OS == "windows":
		return ".exe"
	case g.Arch == "wasm":
		return ".wasm"
	}
	return ""
}

// Build compiles the module in a scratch folder to an executable. Go's own scratch files go there too.
func (g *Go) Build(ctx context.Context, folder, executable string) error {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	env := []string{"GOTMPDIR=" + folder}
	if !canWriteIn(g.Cache) {
		env = append(env, "GOCACHE="+filepath.Join(folder, "_cache"))
	}
	// With -trimpath the folder's name is in neither the executable nor the cache's keys.
	// Debugging information would take much of a small build's time, and neither faults nor profiles need it.
	_, err = run(ctx, folder, env, "build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", executable, ".")
	return err
}

// canWriteIn is false for "off", which is Go's cache for a user without a home.
func canWriteIn(folder string) bool {
	if !filepath.IsAbs(folder) || os.MkdirAll(folder, 0o777) != nil {
		return false
	}
	probe, err := os.MkdirTemp(folder, "doir-")
	return err == nil && os.Remove(probe) == nil
}

func run(ctx context.Context, folder string, env []string, args ...string) ([]byte, error) {
	command := exec.CommandContext(ctx, "go", args...)
	var complaints bytes.Buffer
	command.Dir, command.Stderr = folder, &complaints
	command.Env = append(append(command.Environ(), settings...), env...)
	cancelWithChildren(command)
	text, err := command.Output()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if _, ran := errors.AsType[*exec.ExitError](err); ran {
		return nil, &Failure{err, string(bytes.TrimSpace(complaints.Bytes()))}
	}
	return text, err
}
