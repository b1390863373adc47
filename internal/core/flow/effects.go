package flow

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// Summaries says what calls of functions may do, going by their checked bodies.
type Summaries map[*core.Func]core.Effects

// Of is core.EffectsOf, but looks into the function that a node calls.
func (s Summaries) Of(n *core.Node) core.Effects {
	switch {
	case n.Op != core.Call:
		return core.EffectsOf(n)
	case n.Type == types.Never:
		return core.Anything
	}
	if _, known := s[n.Func]; !known {
		Components([]*core.Func{n.Func}, s.unsummarised, s.summarise)
	}
	return s[n.Func]
}

func (s Summaries) unsummarised(f *core.Func) []*core.Func {
	return slices.DeleteFunc(Callees(f.Body), func(callee *core.Func) bool {
		_, known := s[callee]
		return known
	})
}

// summarise gives functions that call one another all that any of them may do.
func (s Summaries) summarise(component []*core.Func) {
	var effects core.Effects
	for _, f := range component {
		// Within the component, a call adds only that it may never end.
		s[f] = core.Faults
	}
	for _, f := range component {
		switch {
		case f.Host != nil:
			effects |= f.Host.Effects
		case f.Body == nil:
			effects |= core.Anything
		default:
			core.Walk(f.Body.Nodes, func(n *core.Node) {
				if n.Op != core.Load && n.Op != core.Store || core.SlotOf(n.Args[0]) == nil {
					effects |= s.Of(n)
				}
			})
		}
	}
	for _, f := range component {
		s[f] = effects
	}
}
