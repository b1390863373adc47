package walk

import (
	"slices"
	"sort"

	"doir/internal/core"
)

// dropUnused counts the uses of each value, and drops what has no use and no effect.
func dropUnused(code []*instr) {
	for _, in := range code {
		if in.kind != dropped {
			in.addUses(1)
		}
	}
	for _, in := range slices.Backward(code) {
		if in.isUnused() {
			in.kind = dropped
			in.addUses(-1)
		} else if in.kind == set {
			// The variable needs its slots even if its last reader is dropped later.
			in.variable.uses++
		}
	}
}

func (in *instr) addUses(count int32) {
	for _, arg := range in.args {
		if arg.def != nil && arg.def.kind != parameter {
			arg.def.uses += count
		}
	}
}

func (in *instr) isUnused() bool {
	switch in.kind {
	case compute:
		return in.uses == 0 && (!in.effects.Has(core.Observable) || in.isMemberPointer())
	case get, variable:
		return in.uses == 0
	case set:
		return in.variable.kind == variable && in.variable.uses == 0
	}
	return false
}

// openLoops is the loops around a place in the code, outermost first.
type openLoops []*instr

// findLastUses sets lastUse. A value that a loop uses but does not make is needed until the loop's end.
func findLastUses(code []*instr) {
	for _, in := range code {
		in.lastUse = in.position
		if in.kind == loopEnd {
			in.label.start.lastUse = in.position
		}
	}
	var loops openLoops
	for _, in := range code {
		switch {
		case in.kind == dropped || in.nested:
		case in.kind == loopStart:
			loops = append(loops, in)
		case in.kind == loopEnd:
			loops = loops[:len(loops)-1]
		default:
			loops.useArgs(in, in.position)
			loops.use(in.variable, in.position)
		}
	}
}

func (loops openLoops) useArgs(in *instr, position int32) {
	for _, arg := range in.args {
		if arg.isNested() {
			arg.def.lastUse = position
			loops.useArgs(arg.def, position)
		} else {
			loops.use(arg.def, position)
		}
	}
}

func (loops openLoops) use(def *instr, position int32) {
	if def == nil || def == noIndex.def {
		return
	}
	if len(loops) > 0 && loops[len(loops)-1].position > def.position {
		position = loops[sort.Search(len(loops), func(i int) bool { return loops[i].position > def.position })].lastUse
	}
	def.lastUse = max(def.lastUse, position)
}
