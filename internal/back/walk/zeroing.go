package walk

import "math"

// Compilers declare all of a function's variables at its start, and each begins as zero, which is seldom read.

// variableSet has a bit for each variable that has a number. The bit of those that have none means nothing.
type variableSet [(math.MaxUint8 + 1) / 64]uint64

func (s *variableSet) add(variable *instr)    { s[variable.number/64] |= 1 << (variable.number % 64) }
func (s *variableSet) remove(variable *instr) { s[variable.number/64] &^= 1 << (variable.number % 64) }
func (s *variableSet) has(variable *instr) bool {
	return s[variable.number/64]&(1<<(variable.number%64)) != 0
}

func (s variableSet) with(other variableSet) variableSet {
	for i := range s {
		s[i] |= other[i]
	}
	return s
}

// dropUnreadZeroing drops a variable's first set, if every path sets it again before it reads it.
// One pass is enough, since going round a loop only sets more variables.
func dropUnreadZeroing(code []*instr) {
	zeroings := numberZeroed(code)
	if len(zeroings) == 0 {
		return
	}
	var fresh, read variableSet
	freshAt := map[*label]variableSet{}
	reach := func(to *label) { freshAt[to] = freshAt[to].with(fresh) }
	for _, in := range code {
		for _, arg := range in.args {
			if in.kind != dropped && arg.def != nil && fresh.has(arg.def) {
				read.add(arg.def)
			}
		}
		switch in.kind {
		case set:
			if fresh.remove(in.variable); in.position == in.variable.position+1 {
				fresh.add(in.variable)
			}
		case jump, branch, guard:
			reach(in.label)
		case dispatch:
			for i := range in.table.labels {
				reach(&in.table.labels[i])
			}
		case mark:
			fresh = fresh.with(freshAt[in.label])
		}
		if in.kind == jump || in.kind == dispatch || in.kind == leave {
			fresh = variableSet{}
		}
	}
	for _, in := range zeroings {
		if !read.has(in.variable) {
			in.kind = dropped
		}
	}
}

// numberZeroed numbers as many as it can of the variables that hold one word and are set to a constant at once. It gives those sets.
func numberZeroed(code []*instr) (zeroings []*instr) {
	for _, in := range code {
		if in.kind != set || in.position != in.variable.position+1 || in.args[0].constant == nil || len(zeroings) == math.MaxUint8 {
			continue
		}
		if v := in.variable; v.kind == variable && v.typ.Cells() == 1 && !v.typ.HoldsReferences() {
			zeroings = append(zeroings, in)
			v.number = uint8(len(zeroings))
		}
	}
	return zeroings
}
