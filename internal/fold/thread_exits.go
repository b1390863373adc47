package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/rt/types"
)

// site is an exit that gives a region its result.
type site struct {
	exit  *core.Node
	given known.Given
	// sealed says that code from outside cannot move there: a `try` would catch its throws, or stack memory would outlive its call.
	sealed bool
}

// exits is what leads to the result of a region.
type exits struct {
	region *core.Node
	sites  []site
	// forwarders are the regions inside it whose result is passed on at once. Their exits count as its own.
	forwarders []*core.Node
	// height is how deep regions nest in it, counting itself.
	height int
}

// givesChoice reports whether a node is a region whose exits give it a value.
func givesChoice(n *core.Node) bool {
	return n.IsRegion() && n.Op != core.Try && n.Type != types.Void && n.Type != types.Never && !n.Deferred()
}

// exitsOf gives nil for a region that is too deep, or has too many exits.
func (t *threader) exitsOf(region *core.Node) *exits {
	found := &exits{region: region}
	if !found.search(region, 1, false) || len(found.sites) == 0 {
		return nil
	}
	for i, s := range found.sites {
		found.sites[i].given = known.Given{Register: region, Value: s.exit.Args[0], Members: t.membersAt(s.exit)}
	}
	return found
}

func (e *exits) search(region *core.Node, depth int, sealed bool) bool {
	if e.height = max(e.height, depth); depth > mostHeight {
		return false
	}
	sealed = sealed || region.Op == core.Try || region.Frame || region.Deferred()
	for _, arm := range region.Arms {
		if end := len(arm) - 1; end > 0 && e.includes(arm[end]) && arm[end].Args[0] == arm[end-1] && givesChoice(arm[end-1]) {
			e.forwarders, arm = append(e.forwarders, arm[end-1]), arm[:end]
		}
		for _, n := range arm {
			if e.includes(n) {
				e.sites = append(e.sites, site{exit: n, sealed: sealed})
			}
			if len(e.sites)+len(e.forwarders) > mostWays || n.IsRegion() && !e.search(n, depth+1, sealed) {
				return false
			}
		}
	}
	return true
}

func (e *exits) includes(n *core.Node) bool {
	return n.Op == core.Exit && (n.Target == e.region || slices.Contains(e.forwarders, n.Target))
}

// membersAt gives what the union that an exit gives may hold.
func (t *threader) membersAt(exit *core.Node) *types.Type {
	x := exit.Args[0]
	if x.Type.Kind() != types.KindUnion {
		return x.Type
	}
	if content := contentOf(x); content != nil {
		return content.Type
	}
	if members := t.exitMembers[exit]; members != nil {
		return members
	}
	return x.Type
}

// bypass makes the exits of a region's forwarders leave the region itself.
func bypass(region *core.Node, forwarders []*core.Node, sites ...[]site) {
	for _, s := range slices.Concat(sites...) {
		s.exit.Target = region
	}
	for _, forwarder := range forwarders {
		forwarder.Type = types.Never
	}
	if len(forwarders) > 0 {
		// This drops the exit after each forwarder.
		core.Rewrite([]*core.Node{region}, func(*core.Node) []*core.Node { return nil })
	}
}

func replaceSites(region *core.Node, sites []site, code func(site) []*core.Node) {
	core.Rewrite([]*core.Node{region}, func(n *core.Node) []*core.Node {
		if i := slices.IndexFunc(sites, func(s site) bool { return s.exit == n }); i >= 0 {
			return code(sites[i])
		}
		return nil
	})
}

// unboxAll unboxes each region whose result a `union.get` takes apart.
func (t *threader) unboxAll(list []*core.Node) []*core.Node {
	gets := map[*core.Node]*core.Node{}
	core.Walk(list, func(n *core.Node) {
		if n.Op == core.UnionGet && givesChoice(n.Args[0]) {
			gets[n.Args[0]] = n
		}
	})
	if len(gets) == 0 {
		return list
	}
	return core.Rewrite(list, func(n *core.Node) []*core.Node {
		if gets[n] == nil {
			return nil
		}
		return t.unbox(n, gets[n])
	})
}

// unbox makes a region give the member that get asks for, if each of its exits holds that, and else gives nil.
// The union is then made once, after it.
func (t *threader) unbox(region, get *core.Node) []*core.Node {
	found := t.exitsOf(region)
	if found == nil || get.Type == types.Void || slices.ContainsFunc(found.sites, func(s site) bool { return s.given.Members != get.Type }) {
		return nil
	}
	t.changed = true
	bypass(region, found.forwarders, found.sites)
	replaceSites(region, found.sites, func(s site) []*core.Node {
		delete(t.exitMembers, s.exit)
		if content := contentOf(s.exit.Args[0]); content != nil {
			s.exit.Args[0] = content
			return []*core.Node{s.exit}
		}
		content := t.build.Clone(get)
		content.Args[0], content.Safe, s.exit.Args[0] = s.exit.Args[0], true, content
		return []*core.Node{content, s.exit}
	})
	inner := t.vacate(region)
	inner.Type = get.Type
	region.Op, region.Args, region.Detail, region.Name = core.Convert, []*core.Node{inner}, nil, 0
	return []*core.Node{inner, region}
}
