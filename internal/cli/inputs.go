package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"
)

// definition is the value of a `--define`.
type definition struct{ name, value string }

func (d *definition) UnmarshalText(text []byte) error {
	name, value, ok := strings.Cut(string(text), "=")
	if !ok || name == "" {
		return fmt.Errorf("expected NAME=VALUE, not %q", text)
	}
	*d = definition{name, value}
	return nil
}

// folder is the value of an `--include`.
type folder struct{ path string }

func (f *folder) UnmarshalText(text []byte) error {
	f.path = string(text)
	info, err := os.Stat(f.path)
	if err == nil && !info.IsDir() {
		err = errors.New("it is not a folder")
	}
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", f.path, cause(err))
	}
	return nil
}

// defines keeps the last value of each name.
func (f inputFlags) defines() map[string]string {
	values := map[string]string{}
	for _, d := range f.Define {
		values[d.name] = d.value
	}
	return values
}

func (f inputFlags) folders() (paths []string) {
	for _, included := range f.Include {
		paths = append(paths, included.path)
	}
	return paths
}
