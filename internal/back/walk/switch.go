package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// jumpTable is where a dispatch goes: to the label of the key that equals its word, and else to the last label.
type jumpTable struct {
	keys   []int64
	labels []label
}

func (l *lowerer) switchOn(n *core.Node, r *region) {
	cases, selector := n.Cases, l.operand(n.Args[0])
	table := &jumpTable{keys: make([]int64, len(cases.Keys)), labels: make([]label, len(n.Arms))}
	for arm, key := range cases.Keys {
		table.keys[arm] = int64(arm)
		if cases.AreWords() {
			table.keys[arm] = key.Int()
		}
	}
	if cases.Type.Kind() == types.KindUnion {
		selector = tagOf(selector)
	} else if !cases.AreWords() {
		armOf := func(_ *value.Runtime, key, _, _ value.Cell) value.Cell { return value.Int(int64(cases.ArmOf(key))) }
		selector = l.native(n, value.Native{Scalar: armOf}, 0, types.I64, selector)
	}
	in := l.emit(dispatch, types.Void, selector)
	in.detail, l.lastBranch, l.unreachable = &detail{table: table}, in.position, true
	// A pass of a loop runs one arm, so it costs what the longest does.
	before, most := l.work, l.work
	for i, arm := range n.Arms {
		l.work, table.labels[i].firstJump = before, in
		l.place(&table.labels[i])
		l.list(arm)
		l.jump(&r.end)
		most = max(most, l.work)
	}
	l.work = most
}

// A table is dense if it needs at most slackPerKey entries for each key, and spareEntries more.
const (
	slackPerKey  = 4
	spareEntries = 256
)

// dispatch links a jump table: by index if its keys are dense, and else by binary search.
func (l *linker) dispatch(in *instr) successor {
	table, selector := in.table, in.args[0]
	otherwise := table.labels[len(table.keys)].to
	var first, span uint64
	if len(table.keys) > 0 {
		first = uint64(slices.Min(table.keys))
		span = uint64(slices.Max(table.keys)) - first
	}
	if span > uint64(slackPerKey*len(table.keys)+spareEntries) {
		return successor{step: table.search(l.word(selector), otherwise.step)}
	}
	targets := slices.Repeat([]successor{otherwise}, int(span)+1)
	for i, key := range table.keys {
		targets[uint64(key)-first] = table.labels[i].to
	}
	return l.jumpBy(selector, denseTable{first, targets, otherwise})
}

// denseTable has a target for each word from first on.
type denseTable struct {
	first     uint64
	targets   []successor
	otherwise successor
}

func (l *linker) jumpBy(selector operand, table denseTable) successor {
	if taped, ok := l.recordDispatch(selector, table); ok {
		return taped
	}
	first, targets, otherwise := table.first, make([]step, len(table.targets)), table.otherwise.step
	for i, target := range table.targets {
		targets[i] = target.step
	}
	if selector.inSlot() {
		return successor{step: indexedJump(selector.slot(), first, targets, otherwise)}
	}
	word := l.word(selector)
	return successor{step: func(fp frame) (step, frame) {
		if i := word(fp) - first; i < uint64(len(targets)) {
			return targets[i], fp
		}
		return otherwise, fp
	}}
}

// indexedJump goes to the target that a slot numbers, counting from first.
// Inlined, its closure would be compiled without inlining of its own.
//
//go:noinline
func indexedJump(s slot, first uint64, targets []step, otherwise step) step {
	return func(fp frame) (step, frame) {
		if i := *fp.word(s) - first; i < uint64(len(targets)) {
			return targets[i], fp
		}
		return otherwise, fp
	}
}

func (t *jumpTable) search(word wordExpr, otherwise step) step {
	keys, targets := slices.Sorted(slices.Values(t.keys)), make([]step, len(t.keys))
	for i, key := range t.keys {
		at, _ := slices.BinarySearch(keys, key)
		targets[at] = t.labels[i].to.step
	}
	return func(fp frame) (step, frame) {
		if at, found := slices.BinarySearch(keys, int64(word(fp))); found {
			return targets[at], fp
		}
		return otherwise, fp
	}
}
