package check

import (
	"doir/internal/back/walk"
	"doir/internal/core"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// answers remembers operations from numbers to a number. Each specialisation of an interpreter
// makes much the same comparisons, and the walker would compile each one afresh.
type answers map[question][]value.Cell

type question struct {
	op      core.Op
	builtin *core.Builtin
	result  *types.Type
	types   [2]*types.Type
	words   [2]uint64
}

// apply is machine.Apply, unless the answer is known.
func (a answers) apply(machine *walk.Machine, n *core.Node, limits meter.Limits) ([]value.Cell, error) {
	const mostKept = 4096
	q, plain := questionOf(n)
	if !plain {
		return machine.Apply(n, limits)
	}
	if cells, known := a[q]; known {
		return cells, nil
	}
	cells, err := machine.Apply(n, limits)
	if err == nil {
		if len(a) == mostKept {
			clear(a)
		}
		a[q] = cells
	}
	return cells, err
}

func questionOf(n *core.Node) (q question, plain bool) {
	if n.Builtin == nil && n.Op != core.Convert || len(n.Args) > len(q.words) || !isPlainWord(n.Type) {
		return q, false
	}
	q = question{op: n.Op, builtin: n.Builtin, result: n.Type}
	for i, arg := range n.Args {
		if !isPlainWord(arg.Type) {
			return q, false
		}
		q.types[i], q.words[i] = arg.Type, arg.Cells[0].Word
	}
	return q, true
}

func isPlainWord(t *types.Type) bool {
	return t == types.Bool || t.Kind() == types.KindRune || t.IsNumber() && !t.IsWide()
}
