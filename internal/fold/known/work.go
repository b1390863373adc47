package known

import (
	"hash/maphash"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// work is an operation on some operands, apart from where it stands.
type work struct {
	op      core.Op
	index   uint16
	result  *types.Type
	builtin *core.Builtin
	callee  *core.Func
	args    []*core.Node
}

func workOf(n *core.Node) work {
	w := work{op: n.Op, index: n.Index, result: n.Type, args: n.Args}
	if n.Op == core.Native {
		w.builtin = n.Builtin
	} else if n.Op == core.Call {
		w.callee = n.Func
	}
	return w
}

func (w work) equals(other work) bool {
	if w.op != other.op || w.index != other.index || w.result != other.result || w.builtin != other.builtin ||
		w.callee != other.callee || len(w.args) != len(other.args) {
		return false
	}
	if w.op.Info().Commutes && Same(w.args[0], other.args[1]) && Same(w.args[1], other.args[0]) {
		return true
	}
	for i, arg := range w.args {
		if !Same(arg, other.args[i]) {
			return false
		}
	}
	return true
}

var seed = maphash.MakeSeed()

func mix(word uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15
	word = (word ^ word>>29) * odd
	return word ^ word>>32
}

// hash gives equal work the same number. Of two that share one by chance, only the later is remembered.
func (w work) hash() uint64 {
	sum := mix(uint64(w.op)<<16 + uint64(w.index) + 1)
	switch w.op {
	case core.Native:
		sum += maphash.Comparable(seed, w.builtin)
	case core.Call:
		sum += mix(uint64(w.callee.Index) << 24)
	case core.Convert, core.Make:
		sum += maphash.Comparable(seed, w.result)
	}
	for _, arg := range w.args {
		if sum += mix(hashOperand(arg)); !w.op.Info().Commutes {
			sum = mix(sum)
		}
	}
	return sum
}

func hashOperand(n *core.Node) uint64 {
	const longestHashed = 64
	switch t := n.Type; {
	case !n.IsConst():
		return mix(uint64(n.ID) | 1<<40)
	case t == types.Meta:
		return maphash.Comparable(seed, n.Cells[0].Type())
	case t == types.String:
		text := n.Cells[0].Text()
		return maphash.String(seed, text[:min(len(text), longestHashed)]) + uint64(len(text))
	case t.Kind() == types.KindPointer || t.IsCollection():
		return maphash.Comparable(seed, n.Cells[0].Object()) + n.Cells[0].Word
	case t.Kind() == types.KindStruct || t.IsWide() || t.Cells() == 0:
		return 1
	}
	return n.Cells[0].Word + 1
}

// Earlier gives a register in scope that has done the same pure work as n. If there is none, n is remembered.
func (m *Model) Earlier(n *core.Node) *core.Node {
	w := workOf(n)
	hash := w.hash()
	if earlier := m.pure[hash]; earlier != nil && m.inScope(earlier) && workOf(earlier).equals(w) {
		return earlier
	}
	m.pure[hash] = n
	return nil
}

// question is work whose answer depends on the State: a comparison, or a read. Its slots count from 1.
type question struct {
	work
	fact, read int
}

func (m *Model) asked(w work) *question {
	if q := m.questions[w.hash()]; q != nil && q.equals(w) {
		return q
	}
	return nil
}

func (m *Model) ask(w work) *question {
	q := m.asked(w)
	if q == nil {
		m.questionCount++
		q = &question{work: w, read: m.questionCount}
		m.questions[w.hash()] = q
	}
	return q
}

func (q *question) factSlot(m *Model) int {
	if q.fact == 0 {
		m.factSlots++
		q.fact = m.factSlots
	}
	return q.fact - 1
}

// EarlierRead gives what a node that only reads memory would give, if no write can have changed that.
func (m *Model) EarlierRead(n *core.Node) *core.Node {
	if m.reads == nil {
		return nil
	}
	if q := m.asked(workOf(n)); q != nil {
		if answer := m.reads.get(q.read - 1); m.isUsable(answer) {
			return m.Value(answer)
		}
	}
	return nil
}

// NoteRead records the result of a read.
func (m *Model) NoteRead(n *core.Node) { m.noteAnswer(workOf(n), n) }

// NoteStored records that a load, or a `list.get`, would give what a store has just put there.
func (m *Model) NoteStored(store *core.Node) {
	last := len(store.Args) - 1
	w := work{op: core.Load, result: store.Args[last].Type, args: store.Args[:last]}
	if store.Op == core.ListSet {
		w.op = core.ListGet
	}
	m.noteAnswer(w, store.Args[last])
}

func (m *Model) noteAnswer(w work, answer *core.Node) {
	for i, arg := range w.args {
		if !m.RefersToOwned(arg) {
			continue
		}
		if i > 0 || w.op != core.Load && w.op != core.ListGet {
			// It may read further, through what the memory holds.
			return
		}
		m.PlaceOf(arg).Object.isReadBlindly = true
	}
	m.reads = m.reads.with(m.ask(w).read-1, answer)
}

// Clobber forgets what a write through an unknown pointer may change: all but owned memory.
func (m *Model) Clobber() { m.named, m.reads = nil, nil }
