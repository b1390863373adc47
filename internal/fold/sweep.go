package fold

import (
	"math"
	"slices"

	"doir/internal/core"
	"doir/internal/fold/live"
	"doir/internal/rt/types"
)

// sweeper goes backwards through a body. Its tables go by ID.
type sweeper struct {
	effectsOf func(*core.Node) core.Effects
	// needed marks what stays even if its result is unused, used what has a user that stays,
	// and read the stack slots that something other than a store uses.
	needed, used, read []bool
	// followsStores also drops the stores that no load can see, which dead marks.
	followsStores bool
	dead          []bool
	// again says that a load went, which may leave stores that nothing reads.
	again bool
}

// sweep drops what is unused, and can neither fault nor have an effect.
var sweep = pass{"sweep", func(u *unit) { u.sweep(u.summaries.Of, !u.options.NoComptime) }}

// sweepUnchecked is sweep while the program is being checked: a callee may have no body yet, and a `nocomptime` call has to be met.
var sweepUnchecked = pass{"sweep", func(u *unit) {
	u.sweep(func(n *core.Node) core.Effects {
		if n.Deferred() {
			return core.Anything
		}
		return core.EffectsOf(n)
	}, false)
}}

func (u *unit) sweep(effectsOf func(*core.Node) core.Effects, followsStores bool) {
	const mostRounds = 4
	hasSlots := core.Any(u.body.Nodes, func(n *core.Node) bool { return n.Op == core.StackAlloc })
	s := sweeper{effectsOf: effectsOf, followsStores: followsStores, again: true}
	for round := 0; s.again && round < mostRounds; round++ {
		count := u.body.Count
		s.needed, s.used, s.read, s.dead = make([]bool, count), make([]bool, count), make([]bool, count), make([]bool, count)
		s.again = false
		for _, n := range u.kept {
			if n != nil {
				s.used[n.ID] = true
				s.markRead(n)
			}
		}
		if hasSlots {
			s.findStores(u)
		}
		s.markNeeded(u.body.Nodes)
		u.body.Nodes = s.list(u.body.Nodes)
	}
	if followsStores && hasSlots {
		dropFirstZeros(u.body)
	}
	u.setNodes(u.body.Nodes)
}

// findStores works out which stores to stack slots have to stay.
func (s *sweeper) findStores(u *unit) {
	if !s.followsStores {
		core.Walk(u.body.Nodes, s.findReads)
		return
	}
	s.read = live.Read(u.body, u.kept, s.effectsOf)
	for _, store := range live.DeadStores(u.body, u.kept, s.effectsOf) {
		s.dead[store.ID] = true
	}
}

func (s *sweeper) findReads(n *core.Node) {
	for i, arg := range n.Args {
		if i > 0 || n.Op != core.Store && n.Op != core.MemberPointer {
			s.markRead(arg)
		}
	}
}

func (s *sweeper) markRead(pointer *core.Node) {
	if slot := core.SlotOf(pointer); slot != nil {
		s.read[slot.ID] = true
	}
}

// markNeeded reports whether the list has an effect, and the outermost region that it leaves.
func (s *sweeper) markNeeded(list []*core.Node) (effect bool, outermost int32) {
	outermost = math.MaxInt32
	for _, n := range list {
		own, leaves := s.hasEffect(n), int32(math.MaxInt32)
		switch {
		case n.Op == core.Return:
			leaves = 0
		case n.Op == core.Exit:
			leaves = n.Target.ID
		case n.IsRegion():
			for _, arm := range n.Arms {
				inArm, armLeaves := s.markNeeded(arm)
				own, leaves = own || inArm, min(leaves, armLeaves)
			}
		}
		s.needed[n.ID] = own || leaves < n.ID
		effect, outermost = effect || own, min(outermost, leaves)
	}
	return effect, outermost
}

func (s *sweeper) hasEffect(n *core.Node) bool {
	if n.Op == core.Store {
		if slot := core.SlotOf(n.Args[0]); slot != nil {
			return s.read[slot.ID] && !s.dead[n.ID]
		}
	}
	return s.effectsOf(n).Has(core.Observable)
}

func (s *sweeper) list(list []*core.Node) []*core.Node {
	kept := len(list)
	var later overwrites
	for _, n := range slices.Backward(list) {
		if !s.needed[n.ID] && !s.used[n.ID] {
			s.again = s.again || n.Op == core.Load && core.SlotOf(n.Args[0]) != nil
			continue
		}
		if s.followsStores && later.hides(n, s.effectsOf(n)) {
			continue
		}
		if n.IsRegion() {
			if !s.used[n.ID] && n.Type != types.Never && n.Op != core.Try {
				n.Type = types.Void
			}
			for i, arm := range slices.Backward(n.Arms) {
				n.Arms[i] = s.list(arm)
			}
		}
		if n.Op == core.Exit && n.Target.Type == types.Void {
			n.Args[0] = core.Nothing
		}
		for _, arg := range n.Args {
			s.used[arg.ID] = true
		}
		kept--
		list[kept] = n
	}
	return list[kept:]
}
