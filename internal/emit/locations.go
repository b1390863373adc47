package emit

import (
	"doir/internal/core"
	"doir/internal/source"
	"doir/internal/syntax"
)

// needsLocation reports whether a fault, or the end of a limit, may be reported at a node.
func needsLocation(n *core.Node) bool {
	effects := core.EffectsOf(n)
	return effects.Has(core.Faults) || effects.Has(core.Allocates) && n.Op != core.StackAlloc
}

// location gives the place that a fault at a node leads with, or nil if the node needs none.
func (e *emitter) location(n *core.Node) *source.Place {
	if !e.options.Locations || !needsLocation(n) {
		return nil
	}
	place := e.Program.Files.Leading(e.ownSpan(n))
	if place == (source.Place{}) {
		return nil
	}
	return &place
}

// ownSpan gives where a node is written, or for one in the prelude, the user's call that led to it.
func (e *emitter) ownSpan(n *core.Node) source.Span {
	at := n.At
	for site := n.Via; site != nil && e.inPrelude(at); site = site.Parent {
		at = site.At
	}
	return at
}

func (e *emitter) inPrelude(at source.Span) bool {
	file := e.Program.Files.File(at.Start)
	return file != nil && file.Builtin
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
