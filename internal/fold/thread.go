package fold

import (
	"math"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// thread looks for a region whose result an `if` or a `switch` tests next, where each exit gives a value that decides the test.
// It sends each exit straight to its arm. Evaluating and sweeping again then remove the test, and the values that were made for it.
var thread = pass{"thread", func(u *unit) {
	if u.options.NoComptime || !core.Any(u.body.Nodes, givesChoice) {
		return
	}
	t := threader{unit: u, lastUse: make([]int32, u.body.Count)}
	core.Walk(u.body.Nodes, func(n *core.Node) {
		for _, arg := range n.Args {
			t.lastUse[arg.ID] = n.ID
		}
	})
	for _, n := range u.kept {
		if n != nil {
			t.lastUse[n.ID] = math.MaxInt32
		}
	}
	nodes := t.unboxAll(t.list(u.body.Nodes))
	if t.changed {
		u.setNodes(nodes)
		u.unsettled = true
	}
}}

const (
	// mostBetween bounds the pure steps between a region and its test, which each exit gets a copy of.
	mostBetween = 8
	// mostCopied is the length of the longest arm that several exits get a copy of.
	mostCopied = 2
	// mostHeight bounds the nesting of a region and its test together. So it bounds the nesting that results,
	// and how often a node is looked at.
	mostHeight = 10
)

// threader goes forwards through a body.
type threader struct {
	*unit
	build core.Builder
	// lastUse has, by ID, that of each node's last user, and latest is that of the latest node met.
	lastUse []int32
	latest  int32
	changed bool
}

// fork is a region, the steps after it, and the If or the Switch that tests its result.
type fork struct {
	source  *core.Node
	between []*core.Node
	test    *core.Node
	// forwarders are those of the source, and sites has its exits by the arm that they lead to.
	forwarders []*core.Node
	sites      [][]site
}

func (t *threader) list(list []*core.Node) []*core.Node {
	out := list[:0]
	for _, n := range list {
		t.latest = n.ID
		for i := range n.ArmCount() {
			n.Arms[i] = t.list(n.Arms[i])
		}
		out = append(out, n)
		if f := t.forkAtEnd(out); f != nil {
			out = append(out[:len(out)-len(f.between)-2], t.resolve(f)...)
		}
	}
	return out
}

// forkAtEnd gives the fork that a list ends with, or nil.
func (t *threader) forkAtEnd(list []*core.Node) *fork {
	end := len(list) - 1
	if list[end].Op != core.If && list[end].Op != core.Switch || list[end].Deferred() {
		return nil
	}
	start := end - 1
	for start >= 0 && end-start <= mostBetween && isPureStep(list[start]) {
		start--
	}
	if start < 0 || !givesChoice(list[start]) {
		return nil
	}
	f := &fork{source: list[start], between: slices.Clone(list[start+1 : end]), test: list[end]}
	found := t.exitsOf(f.source)
	if found == nil {
		return nil
	}
	f.sites = make([][]site, len(f.test.Arms))
	for _, s := range found.sites {
		arm, decided := s.given.Arm(f.test)
		if !decided {
			return nil
		}
		f.sites[arm] = append(f.sites[arm], s)
	}
	if !fits(f.test, mostHeight-found.height) {
		return nil
	}
	f.forwarders = found.forwarders
	return f
}

func isPureStep(n *core.Node) bool { return !n.IsRegion() && !n.Deferred() && core.EffectsOf(n) == 0 }

// fits reports whether regions nest no deeper than a height in a node, counting itself.
func fits(n *core.Node, height int) bool {
	return !n.IsRegion() || height > 0 && !slices.ContainsFunc(n.Arms, func(arm []*core.Node) bool {
		return slices.ContainsFunc(arm, func(inner *core.Node) bool { return !fits(inner, height-1) })
	})
}

// resolve gives the nodes that stand for a fork.
func (t *threader) resolve(f *fork) []*core.Node {
	nodes := slices.Concat([]*core.Node{f.source}, f.between, []*core.Node{f.test})
	if f.test.Op == core.Switch {
		return t.resolveSwitch(f, nodes)
	}
	if arm := slices.IndexFunc(f.sites, func(sites []site) bool { return len(sites) == 0 }); arm >= 0 {
		f.test.Args[0], t.changed = truth(types.Bool, arm == 1), true
		return nodes
	}
	if arm := slices.IndexFunc(f.test.Arms, f.neverRejoins); arm >= 0 && f.test.Type != types.Never {
		// Only the other arm's exits get past the test, so what follows can stay where it is.
		t.divert(f, arm)
		rest := f.test.Arms[1-arm]
		becomeBlock(f.test, rest)
		if len(rest) == 0 || len(rest) == 1 && rest[0].Op == core.Exit && f.test.Type == types.Void && rest[0].Target == f.test {
			return nodes[:len(nodes)-1]
		}
		return nodes
	}
	if t.isUsedLater(nodes[:len(nodes)-1]) {
		return nodes
	}
	t.enclose(f)
	return []*core.Node{f.test}
}

func (t *threader) isUsedLater(nodes []*core.Node) bool {
	return slices.ContainsFunc(nodes, func(n *core.Node) bool { return t.lastUse[n.ID] > t.latest })
}

func (f *fork) neverRejoins(arm []*core.Node) bool {
	return core.Diverges(arm) && !core.Any(arm, func(n *core.Node) bool { return n.Op == core.Exit && n.Target == f.test })
}

// enclose makes the test a block around the whole fork, which both of its arms leave.
func (t *threader) enclose(f *fork) {
	first := 0
	if !f.fitsAtSites(0) && f.fitsAtSites(1) {
		first = 1
	}
	bothFit := f.fitsAtSites(0) && f.fitsAtSites(1)
	t.divert(f, first)
	if bothFit {
		t.divert(f, 1-first)
		f.source.Type = types.Never
		becomeBlock(f.test, []*core.Node{f.source})
		return
	}
	becomeBlock(f.test, slices.Concat([]*core.Node{f.source}, f.between, f.test.Arms[1-first]))
}

// fitsAtSites reports whether an arm can take the place of each exit that leads to it.
func (f *fork) fitsAtSites(arm int) bool {
	code := f.test.Arms[arm]
	isShort := len(code) <= mostCopied && !slices.ContainsFunc(code, (*core.Node).IsRegion)
	return (len(f.sites[arm]) == 1 || isShort) && !slices.ContainsFunc(f.sites[arm], func(s site) bool { return s.sealed })
}

// divert moves an arm into the source, where its exits now lead to it. The others still leave the source.
// Only the arm of an If may be one that does not fit at its sites.
func (t *threader) divert(f *fork, arm int) {
	t.changed = true
	bypass(f.source, f.forwarders, f.sites...)
	if f.fitsAtSites(arm) {
		replaceSites(f.source, f.sites[arm], func(s site) []*core.Node { return t.outcome(f, arm, s.exit.Args[0]) })
		return
	}
	inner := t.vacate(f.source)
	for _, s := range f.sites[1-arm] {
		s.exit.Target = f.source
	}
	becomeBlock(f.source, append([]*core.Node{inner}, t.outcome(f, arm, inner)...))
}

// outcome copies the code that runs from the source to the end of an arm, for a result of the source.
func (t *threader) outcome(f *fork, arm int, result *core.Node) []*core.Node {
	copies := map[*core.Node]*core.Node{f.source: result}
	code := t.build.CloneList(slices.Concat(f.between, f.test.Arms[arm]), copies)
	for old, n := range copies {
		if members := t.exitMembers[old]; members != nil {
			t.exitMembers[n] = members
		}
	}
	if core.Diverges(code) {
		return code
	}
	t.build.At, t.build.Via = f.test.At, f.test.Via
	exit := t.build.New(core.Exit, types.Never, core.Nothing)
	exit.Target = f.test
	return append(code, exit)
}

// vacate moves a region to a new node, so that the old one, which others use, can become something else.
func (t *threader) vacate(region *core.Node) *core.Node {
	moved := t.build.Clone(region)
	moved.Detail, region.Detail, region.Frame = region.Detail, moved.Detail, false
	renamed := map[*core.Node]*core.Node{region: moved}
	core.Walk([]*core.Node{moved}, func(n *core.Node) { n.Substitute(renamed) })
	return moved
}

func becomeBlock(region *core.Node, body []*core.Node) {
	region.Op, region.Args, region.Arms = core.Block, nil, [][]*core.Node{body}
}
