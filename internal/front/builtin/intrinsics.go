// Package builtin defines the built-in functions, each once: for the checker,
// the folder, the walker and the manual. Each family has a file and a table.
package builtin

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"doir/internal/core"
)

// Prelude is the DOIR text of the built-ins that need no Go, such as `while` and `for`.
//
//go:embed prelude.doir
var Prelude string

var sorted = sync.OnceValue(func() []*core.Builtin {
	all := slices.Concat(
		arithmetic, floatFunctions, bitwise, comparisons, conversions,
		memory, reflection, control, inputOutput, parsing, textFunctions, lists, tables, formats,
		joining, scanning, system, exceptions,
	)
	slices.SortFunc(all, func(a, b *core.Builtin) int { return strings.Compare(a.Name, b.Name) })
	return all
})

// Lookup gives the built-in with a name, or nil.
func Lookup(name string) *core.Builtin {
	all := sorted()
	i, found := slices.BinarySearchFunc(all, name, func(b *core.Builtin, name string) int { return strings.Compare(b.Name, name) })
	if !found {
		return nil
	}
	return all[i]
}

// All gives the built-ins, sorted by name.
func All() []*core.Builtin { return slices.Clone(sorted()) }
