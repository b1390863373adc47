package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// resolveSwitch is resolve for a fork whose test is a Switch. Each arm moves to the exits that lead to it,
// but one that does not fit there may stay after the source.
func (t *threader) resolveSwitch(f *fork, nodes []*core.Node) []*core.Node {
	var moving, staying []int
	for arm, sites := range f.sites {
		if len(sites) > 0 && f.fitsAtSites(arm) {
			moving = append(moving, arm)
		} else if len(sites) > 0 {
			staying = append(staying, arm)
		}
	}
	if len(moving)+len(staying) == 1 {
		becomeBlock(f.test, f.test.Arms[slices.Concat(moving, staying)[0]])
		t.changed = true
		return nodes
	}
	if len(staying) > 1 || t.isUsedLater(nodes[:len(nodes)-1]) {
		return nodes
	}
	for _, arm := range moving {
		t.divert(f, arm)
	}
	if len(staying) == 0 {
		f.source.Type = types.Never
		becomeBlock(f.test, []*core.Node{f.source})
	} else {
		becomeBlock(f.test, slices.Concat([]*core.Node{f.source}, f.between, f.test.Arms[staying[0]]))
	}
	return []*core.Node{f.test}
}
