package walk

import (
	"math"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/value"
)

func mayFault(x operand) bool { return x.isNested() && x.def.effects.Has(core.Faults) }

func (l *linker) word(x operand) wordExpr {
	switch in := x.def; {
	case in == nil:
		word := x.constant.Word
		return func(frame) uint64 { return word }
	case !in.nested:
		s := x.slot()
		return func(fp frame) uint64 { return *fp.word(s) }
	case in.prim.word != nil:
		return in.prim.word(l, in)
	default:
		float := in.prim.float(l, in)
		return func(fp frame) uint64 { return arith.FloatBits(float(fp)) }
	}
}

func (l *linker) float(x operand) floatExpr {
	switch in := x.def; {
	case in == nil:
		f := x.constant.Float()
		return func(frame) float64 { return f }
	case !in.nested:
		s := x.slot()
		return func(fp frame) float64 { return fp.float(s) }
	case in.prim.float != nil:
		return in.prim.float(l, in)
	default:
		word := l.word(x)
		return func(fp frame) float64 { return math.Float64frombits(word(fp)) }
	}
}

func (l *linker) cell(x operand) cellExpr {
	switch in := x.def; {
	case in == nil:
		cell := *x.constant
		return func(frame) value.Cell { return cell }
	case !in.nested:
		s := x.slot()
		return func(fp frame) value.Cell { return *fp.cell(s) }
	case in.prim.cell != nil:
		return in.prim.cell(l, in)
	default:
		word := l.word(x)
		return func(fp frame) value.Cell { return value.Cell{Word: word(fp)} }
	}
}

// run is a value of any number of cells, in slots or constant.
type run struct {
	constant   []value.Cell
	slot       slot
	references bool
}

func runOf(x operand) *run {
	r := &run{references: x.typ.HoldsReferences()}
	if x.def != nil {
		r.slot = x.slot()
	} else if x.constant != nil {
		r.constant = x.cells()
	}
	return r
}

func (r *run) copyTo(fp frame, to []value.Cell) {
	from := r.constant
	if from == nil {
		from = fp.cells(r.slot, len(to))
	}
	value.Copy(to, from, r.references)
}

// stored is a run that is copied to memory, where no junk may go.
type stored struct {
	run
	scrubber value.Scrubber
}

func storedOf(x operand) *stored { return &stored{*runOf(x), value.ScrubberOf(x.typ)} }

func (s *stored) storeTo(fp frame, to []value.Cell) {
	switch {
	case s.constant != nil && s.references:
		s.scrubber.Copy(to, s.constant)
	case s.references:
		s.scrubber.Copy(to, fp.cells(s.slot, len(to)))
	default:
		s.copyTo(fp, to)
	}
}
