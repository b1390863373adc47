// Package intrinsics lists DOIR's built-in functions, from the definitions that doir itself uses.
package intrinsics

import "doir/internal/front/builtin"

// Builtin describes one built-in function.
type Builtin struct {
	Name string
	// Signature is written as a DOIR function type, and Doc is one line of Markdown.
	Signature, Doc string
}

// All gives the built-ins, those of the prelude included, sorted by name.
func All() []Builtin {
	var all []Builtin
	for _, entry := range builtin.Manual() {
		all = append(all, Builtin(entry))
	}
	return all
}
