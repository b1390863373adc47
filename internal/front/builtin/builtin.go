// Package builtin declares the built-in functions, for the checker, the folder and the manual:
// each one's signature, effects, checks and line of documentation. Their implementations are in rt/lib.
//
// To add a built-in:
//  1. Add an entry with Op core.Native to its family's table here. Its Effects must cover all
//     that a call can do, since the folder drops and moves calls by them; Refine may narrow them for one call.
//     A new name needs GivesWay.
//  2. Add its name and a binder to the family's table in rt/lib.
//  3. Add a program that uses it to interp/testdata, and its line to the manual.
//
// A test fails if either half is missing. A built-in that can be written in DOIR goes in prelude.doir instead.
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
		bitPatterns, overflow,
		arithmetic, floatFunctions, bitwise, comparisons, conversions,
		memory, byteMemory, reflection, control, inputOutput, textFunctions, lists, tables, formats,
		scanning, system, exceptions,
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
