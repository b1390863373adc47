package fold

import (
	"doir/internal/core"
	"doir/internal/fold/known"
)

// A loop, and a call that may be worth expanding, are written on trial, and taken back if that shows something new.

// trials bounds the work that is taken back.
type trials struct {
	// size counts the nodes of the body, and discarded those that were written in vain.
	size, discarded int
	// losses has what each loop of the source changes, while any loop is open.
	losses    map[*core.Node]*known.Losses
	openLoops int
	// abandoned says that an inner loop was closed on wrong assumptions, so the outermost has to be written again.
	abandoned bool
	// speculating is set in the first trial of a loop, whose attempts are probably in vain, and get few steps.
	// curtailed says that one of them would have liked more.
	speculating, curtailed bool
	// expansions counts the calls that are on trial, and failedRuns the attempts that have stopped.
	expansions, failedRuns int
	// absorbed holds the specialisations that count in size, and copied counts the nodes that their expansion has taken.
	absorbed map[*core.Func]bool
	copied   int
	// exhausting is the latest call whose attempt ran out of steps.
	exhausting *core.Node
	// tooLong holds the loops of the source that have been unrolled in vain.
	tooLong map[*core.Node]bool
	// searched counts the nodes that have been searched for the inputs of a region.
	searched int
}

// overspent gives how many times over the work in vain has used up its allowance.
func (t *trials) overspent() int {
	const least, perNode = 20_000, 4
	return t.discarded / (least + perNode*t.size)
}

// checkpoint is a point that the rewriter can go back to.
type checkpoint struct {
	state    known.State
	progress progress

	out, opened, ways, verdicts, evaluated, nodes, discarded, inlined, copied, failedRuns int

	events int
}

func (r *rewriter) checkpoint() checkpoint {
	return checkpoint{
		r.State, r.progress,
		len(r.out), len(r.opened), len(r.wayLog), len(r.verdicts), len(r.evaluator.evaluated), r.build.Count(), r.discarded, r.inlined, r.copied, r.failedRuns,
		r.options.Journal.length(),
	}
}

// rollBack takes back all that was written since a checkpoint.
func (r *rewriter) rollBack(to checkpoint) {
	for _, o := range r.wayLog[to.ways:] {
		if o != nil {
			o.ways = o.ways[:len(o.ways)-1]
		}
	}
	for _, o := range r.opened[to.opened:] {
		delete(r.openings, o.node)
	}
	r.State, r.progress = to.state, to.progress
	r.out, r.opened, r.wayLog = r.out[:to.out], r.opened[:to.opened], r.wayLog[:to.ways]
}

// discard is rollBack for a trial that was wrong, so that nothing is said of it either.
func (r *rewriter) discard(to checkpoint) {
	r.rollBack(to)
	r.options.Journal.truncate(to.events)
	r.verdicts, r.evaluator.evaluated = r.verdicts[:to.verdicts], r.evaluator.evaluated[:to.evaluated]
	r.discarded, r.inlined, r.copied = to.discarded+r.build.Count()-to.nodes, to.inlined, to.copied
}
