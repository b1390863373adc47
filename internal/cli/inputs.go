package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"
)

// define takes a `--define`. A name keeps its last value.
func (f *inputFlags) define(text string) error {
	name, value, ok := strings.Cut(text, "=")
	if !ok || name == "" {
		return fmt.Errorf("expected NAME=VALUE, not %q", text)
	}
	if f.Defines == nil {
		f.Defines = map[string]string{}
	}
	f.Defines[name] = value
	return nil
}

// include takes an `--include`.
func (f *inputFlags) include(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.IsDir() {
		err = errors.New("it is not a folder")
	}
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", path, cause(err))
	}
	f.Include = append(f.Include, path)
	return nil
}
