package source

import (
	"path/filepath"
	"strings"
)

// IsTyped reports whether a file's name says that it is in the typed language.
func IsTyped(name string) bool { return strings.EqualFold(filepath.Ext(name), ".ty") }
