package walk

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Nothing clears a slot after its last use, or a frame after its call, since that would slow every program.
// Instead the stack is swept now and then, as the program allocates.

// tenant is a value that may refer to memory, with the positions between which it has its slots.
type tenant struct {
	typ         *types.Type
	slot        slot
	first, last int32
}

// occupancy says what a function's frame holds.
type occupancy struct {
	// values have the slots before end. The arguments of calls lie beyond it, each for one statement.
	values, arguments []tenant
	end               slot
}

// anywhere is the position of a place that is not tied to one statement. Its frame is left as it is.
const anywhere = -1

func occupancyOf(code []*instr, end slot) occupancy {
	o := occupancy{end: end}
	for _, in := range code {
		if made := in.firstWrites(); made != nil && made.typ.HoldsReferences() {
			// Until then the slots hold what an earlier tenant left. Only a general native writes before it ends.
			first := in.position + 1
			if in.performs().prim == &opGeneral {
				first = in.position
			}
			o.values = append(o.values, tenant{made.typ, made.slot, first, made.lastUse})
		}
		to := end + firstParameter
		for _, arg := range in.passed() {
			if arg.typ.HoldsReferences() {
				o.arguments = append(o.arguments, tenant{arg.typ, to, in.position, in.position})
			}
			to += slots(arg.typ.Cells())
		}
	}
	return o
}

// firstWrites gives the value whose slots a statement is the first to write to, or nil.
func (in *instr) firstWrites() *instr {
	switch {
	case in.kind == parameter || in.kind == compute || in.kind == get:
		return in
	case in.kind == set && in.variable.kind == variable && in.variable.nextSet == in.position:
		return in.variable
	}
	return nil
}

// performs gives the instruction that does a statement's work.
func (in *instr) performs() *instr {
	if in.kind == set && in.args[0].isNested() {
		return in.args[0].def
	}
	return in
}

// passed gives the operands that a statement moves to where the next call's parameters are.
func (in *instr) passed() []operand {
	switch work := in.performs(); work.prim {
	case &opCall, &opCallValue, &opReturnCall, &opReturnCallValue, &opGeneral, &opThrow:
		return work.args
	}
	return nil
}

// dropGarbage clears every reference in the stack that the program has no more use for,
// and gives the bytes that it went through. The machine must stand at a marked place.
func (m *Machine) dropGarbage() uint64 {
	clear(m.spareStack)
	if m.at == nil || m.at.within == nil || m.at.within.entry == nil {
		return 0
	}
	m.caught = delivery{}
	at, fp := m.at, m.frameAt(m.atFrame)
	top := (slot(m.atFrame-m.bottom().address()) + at.within.size) / cellSize
	clear(m.stack[min(int(top), len(m.stack)):])
	if f := at.within; at.position != anywhere {
		planSweep(f.arguments, at.position, f.end+firstParameter, f.size).apply(fp)
	}

	work, plans := len(m.stack), map[*place]sweep{}
	for at.within != nil {
		plan, planned := plans[at]
		if f := at.within; !planned && at.position != anywhere {
			plan = planSweep(f.values, at.position, firstParameter, f.end)
			plans[at] = plan
			work += len(f.values) + len(f.arguments)
		}
		plan.apply(fp)
		site, caller := fp.caller()
		at, fp = &site.place, caller
	}
	return uint64(slots(work))
}

// sweep is what is to be done to some slots of a frame that stands at one place.
type sweep struct {
	live []tenant
	dead []slot
}

func planSweep(tenants []tenant, position int32, from, to slot) sweep {
	var s sweep
	used := make([]bool, to/cellSize)
	for _, t := range tenants {
		if t.first <= position && position <= t.last {
			s.live = append(s.live, t)
			for i := range t.typ.Cells() {
				used[int(t.slot/cellSize)+i] = true
			}
		}
	}
	for at := from; at < to; at += cellSize {
		if !used[at/cellSize] {
			s.dead = append(s.dead, at)
		}
	}
	return s
}

func (s sweep) apply(fp frame) {
	for _, at := range s.dead {
		fp.cell(at).Ref = nil
	}
	for _, t := range s.live {
		value.Scrub(t.typ, fp.cells(t.slot, t.typ.Cells()))
	}
}
