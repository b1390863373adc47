package fold

import (
	"doir/internal/core"
	"doir/internal/rt/types"
)

// switchOn copies the arms of a Switch that can still be picked, each knowing what picked it.
func (r *rewriter) switchOn(old *core.Node) *core.Node {
	selector := r.value(old.Args[0])
	cases, arms := r.possibleArms(old, selector)
	if len(arms) == 1 {
		// Only one arm is looked at, since an unrolled loop comes here again and again.
		block := *old
		block.Op, block.Args, block.Detail = core.Block, nil, &core.Detail{Arms: arms}
		o := r.openCopy(&block)
		r.decided++
		r.list(arms[0])
		return r.closeBlock(o)
	}
	o := r.openCopy(old)
	o.node.SetCases(cases)
	return r.undecided(o, arms, func(arm int) { r.AssumeArm(selector, cases, arm) })
}

// possibleArms gives the arms that a selector may pick here, and their cases if there are several.
func (r *rewriter) possibleArms(old, selector *core.Node) (*core.Cases, [][]*core.Node) {
	cases := old.Cases
	if selector.IsConst() {
		arm := cases.ArmOf(selector.Cells[0])
		return nil, old.Arms[arm : arm+1]
	}
	if cases.Type.Kind() != types.KindUnion || !r.learns {
		return cases, old.Arms
	}
	possible := r.Members(selector)
	if possible.Kind() != types.KindUnion {
		arm := cases.ArmOf(core.TagKey(cases.Type, possible))
		return nil, old.Arms[arm : arm+1]
	}
	var kept []int
	for arm := range cases.Keys {
		if possible.Tag(cases.Member(arm)) >= 0 {
			kept = append(kept, arm)
		}
	}
	if len(kept) < len(possible.Members()) {
		kept = append(kept, len(cases.Keys))
	}
	if len(kept) == len(old.Arms) {
		return cases, old.Arms
	}
	// The last arm that is kept needs no key.
	fewer, arms := core.NewCases(cases.Type), make([][]*core.Node, len(kept))
	for i, arm := range kept {
		if arms[i] = old.Arms[arm]; i < len(kept)-1 {
			fewer.Add(cases.Keys[arm])
		}
	}
	return fewer, arms
}
