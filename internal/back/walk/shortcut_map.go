package walk

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// The shortcuts for the maps that isSimpleMap accepts.
var (
	opMapFind = primitive{assign: mapFindAssign}
	opMapSet  = primitive{assign: mapSetAssign}
)

// isSimpleMap reports whether a map takes words or strings to one cell that is no union.
func isSimpleMap(t *types.Type) bool {
	return (value.IsWordKey(t.Key()) || t.Key() == types.String) && holdsScalars(t)
}

func holdsScalars(t *types.Type) bool {
	return t.Elem().Cells() == 1 && t.Elem().Kind() != types.KindUnion
}

// putFound writes the optional that `map.find` gives.
func (fp frame) putFound(to slot, ts *value.Tables, m value.Cell, entry int) {
	*fp.word(to) = 0
	if entry >= 0 {
		*fp.word(to), *fp.cell(to + cellSize) = 1, *ts.Value(m, entry)
	}
}

func mapFindAssign(l *linker, in *instr, to slot, next step) step {
	ts, words := value.TablesOf(in.args[0].typ), value.IsWordKey(in.args[0].typ.Key())
	if words && !in.args[0].typ.Elem().HoldsReferences() && in.args[0].inSlot() && in.args[1].inSlot() {
		table, key := in.args[0].slot(), in.args[1].slot()
		return func(fp frame) (step, frame) {
			m, k := *fp.cell(table), *fp.word(key)
			if held := ts.DirectValue(m, k); held != nil {
				*fp.word(to), *fp.word(to + cellSize) = 1, held.Word
			} else {
				fp.putFound(to, ts, m, ts.LocateWord(m, k))
			}
			return next, fp
		}
	}
	at, table, key := l.place(in), l.cell(in.args[0]), l.cell(in.args[1])
	return func(fp frame) (step, frame) {
		m, k := table(fp), key(fp)
		at.mark(fp)
		fp.putFound(to, ts, m, ts.LocateScalar(&at.m.rt, m, k))
		return next, fp
	}
}

func mapSetAssign(l *linker, in *instr, to slot, next step) step {
	t := in.args[0].typ
	if !in.args[0].inSlot() || !in.args[1].inSlot() || t.Elem().HoldsReferences() {
		return scalarAssign(l, in, to, next)
	}
	at, ts, table, key, word := l.place(in), value.TablesOf(t), in.args[0].slot(), in.args[1].slot(), l.word(in.args[2])
	set := func(fp frame, entry int, held uint64) {
		if m := *fp.cell(table); entry >= 0 && m.Object().IsChangeable() {
			ts.Value(m, entry).Word = held
		} else {
			at.mark(fp)
			ts.SetScalar(&at.m.rt, m, *fp.cell(key), value.Cell{Word: held})
		}
	}
	if t.Key() == types.String {
		return func(fp frame) (step, frame) {
			held := word(fp)
			set(fp, at.m.rt.JustFound(*fp.cell(table), *fp.cell(key)), held)
			return next, fp
		}
	}
	simple, isSimple := transferOf(0, in.args[2])
	return func(fp frame) (step, frame) {
		held := *fp.word(simple.from) + simple.addend
		if !isSimple {
			held = word(fp)
		}
		m, k := *fp.cell(table), *fp.word(key)
		if old := ts.DirectValue(m, k); old != nil && m.Object().IsChangeable() {
			old.Word = held
		} else {
			set(fp, ts.LocateWord(m, k), held)
		}
		return next, fp
	}
}
