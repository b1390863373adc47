package fold

import (
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// What the model cannot follow stays, and the model forgets what it may change.

func isCall(n *core.Node) bool { return n.Op == core.Call || n.Op == core.CallValue }

func (r *rewriter) effectsOf(n *core.Node) core.Effects {
	if r.trustsCallees && !n.Deferred() {
		return r.summaries.Of(n)
	}
	return core.EffectsOf(n)
}

func (r *rewriter) raisedBy(n *core.Node) flow.Raised {
	switch {
	case n.Op == core.Throw:
		return r.thrownTypes(n.Args[0])
	case n.Op == core.Call && (!r.trustsCallees || n.Deferred()):
		return flow.Raised{Any: true}
	}
	return r.summaries.Raises(n)
}

// stay adds a node for run time.
func (r *rewriter) stay(n *core.Node) *core.Node {
	effects := r.effectsOf(n)
	if r.learns {
		r.disturb(n, effects)
	}
	r.addRaising(n)
	if r.learns && !r.ended && !n.Deferred() {
		r.learnFrom(n, effects)
	}
	return n
}

// addRaising adds a node at which control may go to a `try`, with what is known now.
func (r *rewriter) addRaising(n *core.Node) {
	r.add(n)
	if len(r.tries) > 0 {
		r.mayRaise(r.raisedBy(n))
	}
}

func (r *rewriter) disturb(n *core.Node, effects core.Effects) {
	changes, givesReferences := effects.Has(core.Writes|core.Frees), n.Type.Holds(value.Referring...)
	for _, arg := range n.Args {
		if !r.RefersToOwned(arg) {
			continue
		}
		place := r.PlaceOf(arg)
		switch {
		case changes || n.Deferred() || n.Op == core.Throw || isCall(n) && (givesReferences || r.raisedBy(n).MayBeValue()):
			r.Escape(arg)
		case givesReferences && (place == nil || n.Op == core.Make || n.Op == core.Convert):
			r.Escape(arg)
		case givesReferences:
			r.EscapeItems(place.Object)
		}
	}
	switch {
	case !changes:
	case n.Builtin != nil && len(n.Args) > 0 && n.Args[0].Type.IsCollection() && !effects.Has(core.World):
		// No pointer leads into a collection.
		r.ForgetReads()
	default:
		r.Clobber()
	}
}

// learnFrom notes what holds once a node has come back.
func (r *rewriter) learnFrom(n *core.Node, effects core.Effects) {
	switch {
	case n.Op == core.UnionGet:
		r.AssumeMember(n.Args[0], n.Type, true)
	case n.Op == core.Convert && n.Type.Kind() == types.KindUnion && n.Args[0].Type.Kind() == types.KindUnion:
		if held := r.Members(n.Args[0]); n.Type.Tag(held) >= 0 {
			r.Narrow(n, held)
		}
	case n.Op == core.Native && n.Builtin.Name == "assert":
		r.Assume(n.Args[0], true)
	case n.Op == core.Store || n.Op == core.ListSet:
		r.NoteStored(n)
		// The store shows that the way to its member is still there.
		for member := n.Args[0]; member.Op == core.MemberPointer && !member.Deferred(); member = member.Args[0] {
			r.NoteRead(member)
		}
	case isRepeatable(n, effects) && effects.Has(core.Reads):
		r.NoteRead(n)
	}
}

// isRepeatable reports whether doing a node's work again gives the same result, as long as memory is the same.
func isRepeatable(n *core.Node, effects core.Effects) bool {
	if effects.Has(core.Allocates) && n.Type.Holds(value.Referring...) || n.Type == types.Never {
		return false
	}
	// A condition is cheap to make, and text can leave it implicit only where it is used once.
	return !effects.Has(core.Writes|core.Frees|core.World) && n.Type != types.Bool
}

// earlier gives a value that the same work has given already, or nil.
func (r *rewriter) earlier(n *core.Node) *core.Node {
	switch effects := r.effectsOf(n); {
	case !isRepeatable(n, effects):
		return nil
	case effects.Has(core.Reads):
		return r.EarlierRead(n)
	}
	if earlier := r.Earlier(n); earlier != nil {
		return r.Value(earlier)
	}
	return nil
}
