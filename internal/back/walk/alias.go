package walk

import (
	"math"
	"slices"
)

// The folder turns most loads of a variable into further uses of a register: the one that was loaded before,
// or the one that was stored. While the variable still holds such a value, the value needs no slots of its own.

// longestTrace bounds the code that is traced for one value, which keeps compiling linear.
const longestTrace = 256

// findAliases lets the users of a value read a variable that holds it, wherever all of them can.
func findAliases(code []*instr) {
	for _, in := range code {
		in.nextSet = math.MaxInt32
	}
	for _, in := range slices.Backward(code) {
		switch in.kind {
		case set:
			in.variable.nextSet = in.position
		case get:
			in.aliased = in.args[0].def.nextSet >= in.lastUse || isHeldAtUses(code, in, in.args[0], in)
		}
	}
	for _, in := range code {
		if in.kind == set {
			readFromVariable(code, in)
		}
	}
}

// readFromVariable leaves a set as the only user of a result, which can then be computed straight into the variable.
func readFromVariable(code []*instr, store *instr) {
	x := store.args[0]
	if !x.isWhole() || x.def.kind != compute || x.def.uses == 1 {
		return
	}
	home := store.written()
	if !isHeldAtUses(code, x.def, home, store) {
		return
	}
	for _, user := range code[store.position+1 : x.def.lastUse+1] {
		for i, arg := range user.args {
			if arg.def == x.def {
				user.args[i] = home.part(arg.cell, arg.typ)
			}
		}
	}
	x.def.uses = 1
}

// isHeldAtUses reports whether every path from a value to a use of it passes since, and then leaves home as it is.
func isHeldAtUses(code []*instr, value *instr, home operand, since *instr) bool {
	if value.lastUse-value.position > longestTrace {
		return false
	}
	stale := true
	for _, in := range code[value.position : value.lastUse+1] {
		if in == since {
			stale = false
			continue
		}
		overwrites := in.kind == set && in.written().overlaps(home)
		// Only a set of one cell surely reads all that it needs before it writes.
		if in.reads(value) && (stale || overwrites && in.args[0].typ.Cells() > 1) {
			return false
		}
		switch in.kind {
		case set:
			stale = stale || overwrites
		case guard:
			// Any statement of a `try` may lead to its handler.
			in.label.stale = value
		case jump, branch:
			if head := in.label.start; stale && head != nil && head.position > value.position {
				return false
			}
			if stale {
				in.label.stale = value
			}
			stale = stale && in.kind == branch
		case dispatch:
			// Each label has an instruction, so later ones are beyond the trace.
			for i := 0; stale && i < min(len(in.table.labels), longestTrace); i++ {
				in.table.labels[i].stale = value
			}
			stale = false
		case leave:
			stale = false
		case mark:
			stale = stale || in.label.stale == value
		}
	}
	return true
}

// written gives the part of its variable that a set writes to.
func (in *instr) written() operand { return in.variable.value().part(int(in.cell), in.args[0].typ) }

func (in *instr) reads(value *instr) bool {
	return in.kind != dropped && slices.ContainsFunc(in.args, func(arg operand) bool { return arg.def == value })
}

func (x operand) overlaps(y operand) bool {
	return x.def == y.def && x.cell < y.cell+y.typ.Cells() && y.cell < x.cell+x.typ.Cells()
}
