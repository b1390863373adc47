package flow

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// Summary is what a call of a function may do.
type Summary struct {
	Effects core.Effects
	Raised  Raised
	// Recursive says that direct calls can lead from the function back to it.
	Recursive bool
	// CallsValues says that it can reach a call of a value, which may lead anywhere.
	CallsValues bool
}

// RulesOutMore reports whether an older summary allows something that this one does not.
func (s *Summary) RulesOutMore(old *Summary) bool {
	raisesLess := !s.Raised.Any && (old.Raised.Any || len(s.Raised.Types) < len(old.Raised.Types))
	return raisesLess || old.Effects.Has(^s.Effects) || old.Recursive && !s.Recursive || old.CallsValues && !s.CallsValues
}

// Summaries says what calls of functions may do, going by their checked bodies until they are revised.
type Summaries map[*core.Func]*Summary

// Summary gives that of a function.
func (s Summaries) Summary(f *core.Func) *Summary {
	if s[f] == nil {
		Components([]*core.Func{f}, s.unsummarised, func(component []*core.Func) {
			s.Revise(component, func(f *core.Func) *core.Body { return f.Body })
		})
	}
	return s[f]
}

// Of is core.EffectsOf, but looks into the function that a node calls.
func (s Summaries) Of(n *core.Node) core.Effects {
	switch {
	case n.Op != core.Call:
		return core.EffectsOf(n)
	case n.Type == types.Never:
		return core.Anything
	case n.Safe:
		return s.Summary(n.Func).Effects &^ core.Faults
	}
	return s.Summary(n.Func).Effects
}

// Raises gives what may come out of a node to a `try`. It leaves out what a region holds.
func (s Summaries) Raises(n *core.Node) Raised {
	switch {
	case n.Safe || n.IsRegion():
		return Raised{}
	case n.Op == core.Throw:
		return Throwing(n.Args[0].Type)
	case n.Op == core.CallValue:
		return Raised{Any: true}
	case n.Op == core.Call && n.Type == types.Never:
		return s.Summary(n.Func).Raised.With(faults)
	case n.Op == core.Call:
		return s.Summary(n.Func).Raised
	case core.EffectsOf(n).Has(core.Faults):
		return faults
	}
	return Raised{}
}

func (s Summaries) unsummarised(f *core.Func) []*core.Func {
	return slices.DeleteFunc(Callees(f.Body), func(callee *core.Func) bool { return s[callee] != nil })
}

// Revise gives functions that call one another all that any of them may do, going by the given code.
func (s Summaries) Revise(component []*core.Func, bodyOf func(*core.Func) *core.Body) {
	// Within the component, a call adds only that it may never end.
	inner := &Summary{Effects: core.Faults}
	for _, f := range component {
		s[f] = inner
	}
	whole := &Summary{}
	for _, f := range component {
		switch {
		case f.Host != nil:
			whole.Effects, whole.Raised = f.Host.Effects, faults
		case f.Body == nil:
			whole.Effects, whole.Raised = core.Anything, Raised{Any: true}
		default:
			core.Walk(bodyOf(f).Nodes, func(n *core.Node) {
				if n.Op != core.Load && n.Op != core.Store || core.SlotOf(n.Args[0]) == nil {
					whole.Effects |= s.Of(n)
				}
				whole.Recursive = whole.Recursive || n.Op == core.Call && s[n.Func] == inner
				whole.CallsValues = whole.CallsValues || n.Op == core.CallValue || n.Op == core.Call && s.Summary(n.Func).CallsValues
			})
			whole.Raised = whole.Raised.With(s.raisedIn(bodyOf(f).Nodes))
		}
	}
	for _, f := range component {
		s[f] = whole
	}
	if len(component) > 1 && whole.Raised.MayBeValue() && !s.separateRaised(component, bodyOf) {
		for _, f := range component {
			s[f] = whole
		}
	}
}

// separateRaised finds what each function of a component raises, since one may catch what the others throw.
// It reports whether that settled in a few rounds.
func (s Summaries) separateRaised(component []*core.Func, bodyOf func(*core.Func) *core.Body) bool {
	const mostRounds = 16
	for _, f := range component {
		own := *s[f]
		own.Raised = Raised{}
		s[f] = &own
	}
	for range mostRounds {
		grew := false
		for _, f := range component {
			before := s[f].Raised
			after := before.With(s.raisedIn(bodyOf(f).Nodes))
			s[f].Raised, grew = after, grew || after.Any != before.Any || len(after.Types) > len(before.Types)
		}
		if !grew {
			return true
		}
		// Callees then come first in every other round, whichever way the list is ordered.
		component = slices.Clone(component)
		slices.Reverse(component)
	}
	return false
}

func (s Summaries) raisedIn(list []*core.Node) (raised Raised) {
	for _, n := range list {
		own := s.Raises(n)
		for i := range n.ArmCount() {
			own = own.With(s.raisedIn(n.Arms[i]))
		}
		if n.Op == core.Try {
			_, own = own.Split(n)
		}
		raised = raised.With(own)
	}
	return raised
}
