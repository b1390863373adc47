package fold

import (
	"doir/internal/core"
	"doir/internal/fold/known"
)

// After so many trials of one loop, it keeps only the shapes of memory, and then nothing of it.
const trialsWithValues, trialsWithShapes = 8, 11

// hopeless is how many times over the allowance for work in vain is used up before loops keep nothing of memory.
const hopeless = 2

// loop assumes that a loop changes nothing, and writes it again with less whenever that turns out wrong.
// What it gave up is remembered while the loops around it are written again, so depth adds to the cost, and does not multiply it.
func (r *rewriter) loop(old *core.Node) *core.Node {
	if result := r.unroll(old); result != nil {
		return result
	}
	start := r.checkpoint()
	losses, isNew := r.enterLoop(old)
	defer r.leaveLoop()
	r.Suffer(losses)
	wasSpeculating, wasCurtailed := r.speculating, r.curtailed
	for trial := 0; ; trial++ {
		r.weakenFor(trial)
		r.speculating, r.curtailed = wasSpeculating || trial == 0 && isNew, false
		head, before := r.State, r.checkpoint()
		o := r.openCopy(old)
		r.guards++
		r.list(old.Body())
		r.speculating = wasSpeculating
		stable := r.ended || r.Repeat(head, losses)
		if r.openLoops > 1 && (r.abandoned || !stable && r.overspent() >= hopeless) {
			// Each loop around it would be written again in turn, so only the outermost is.
			r.abandoned = true
			return r.closeLoop(o, start)
		}
		if stable && !r.abandoned && (wasSpeculating || !r.curtailed) {
			r.curtailed = r.curtailed || wasCurtailed
			return r.closeLoop(o, start)
		}
		if !stable {
			head = r.State
		}
		r.discard(before)
		r.State, r.abandoned = head, false
	}
}

func (r *rewriter) enterLoop(old *core.Node) (losses *known.Losses, isNew bool) {
	if r.openLoops++; r.losses == nil {
		r.losses = map[*core.Node]*known.Losses{}
	}
	if isNew = r.losses[old] == nil; isNew {
		r.losses[old] = &known.Losses{}
	}
	return r.losses[old], isNew
}

func (r *rewriter) leaveLoop() {
	if r.openLoops--; r.openLoops == 0 {
		r.losses = nil
	}
}

// weakenFor assumes less of a loop that is slow to settle, or of any once too much has been written in vain.
func (r *rewriter) weakenFor(trial int) {
	switch over := r.overspent(); {
	case trial >= trialsWithShapes || over >= hopeless:
		r.ForgetMemory()
	case trial >= trialsWithValues || over >= 1:
		r.discarded += r.ForgetValues()
	}
}

func (r *rewriter) closeLoop(o *opening, start checkpoint) *core.Node {
	if r.ended && r.learns {
		// It never gets to a second pass.
		o.node.Op = core.Block
		return r.closeBlock(o)
	}
	o.node.Arms[0] = r.cut(o)
	result := r.close(o)
	if worked := r.attemptRegion(o, start); worked != nil {
		return worked
	}
	return result
}
