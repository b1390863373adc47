package emit

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
)

// needsLocation reports whether a fault, or the end of a limit, may be reported at a node.
func needsLocation(n *core.Node) bool {
	effects := core.EffectsOf(n)
	return effects.Has(core.Faults) || effects.Has(core.Allocates) && n.Op != core.StackAlloc || n.Builtin != nil && n.Builtin.Prints
}

// location gives the place that a fault at a node leads with, or nil if the node needs none.
func (e *emitter) location(n *core.Node) *source.Place {
	if !e.options.Locations || !needsLocation(n) {
		return nil
	}
	place := e.Program.Files.LeadingAfter(n.At, n.Via.Calls)
	if place == (source.Place{}) {
		return nil
	}
	return &place
}

// shortenLocations leaves out each file name that is the same as the one before it.
func shortenLocations(bindings []*syntax.Binding) {
	last := ""
	syntax.EachBinding(&syntax.Block{Bindings: bindings}, func(b *syntax.Binding) {
		if b.Location == nil || b.Location.File == "" {
			return
		}
		if b.Location.File == last {
			shorter := *b.Location
			shorter.File, b.Location = "", &shorter
		} else {
			last = b.Location.File
		}
	})
}
