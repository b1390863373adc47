package walk

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// These shortcuts look up a key of several cells where it lies in the frame.
var (
	opCompoundFind     = primitive{assign: compoundFindAssign}
	opCompoundGet      = primitive{assign: compoundGetAssign}
	opCompoundSet      = primitive{assign: compoundSetAssign}
	opCompoundContains = primitive{assign: compoundContainsAssign}
)

// hasCompoundKeys reports whether a map takes keys of several cells to one cell that is no union.
func hasCompoundKeys(t *types.Type) bool { return t.Key().Cells() > 1 && holdsScalars(t) }

// compoundSearch is the search of a map or a set in a slot for a key in slots.
type compoundSearch struct {
	*place
	tables     *value.Tables
	table, key slot
	keyCells   int
}

// compoundSearch gives nil unless both operands are in slots.
func (l *linker) compoundSearch(in *instr) *compoundSearch {
	table, key := in.args[0], in.args[1]
	if !table.inSlot() || !key.inSlot() {
		return nil
	}
	return &compoundSearch{l.place(in), value.TablesOf(table.typ), table.slot(), key.slot(), key.typ.Cells()}
}

func (s *compoundSearch) run(fp frame) (table value.Cell, entry int) {
	s.mark(fp)
	table = *fp.cell(s.table)
	return table, s.tables.Locate(&s.m.rt, table, fp.cells(s.key, s.keyCells))
}

func compoundFindAssign(l *linker, in *instr, to slot, next step) step {
	search := l.compoundSearch(in)
	if search == nil {
		return generalAssign(l, in, to, next)
	}
	return func(fp frame) (step, frame) {
		m, entry := search.run(fp)
		fp.putFound(to, search.tables, m, entry)
		return next, fp
	}
}

func compoundGetAssign(l *linker, in *instr, to slot, next step) step {
	search, slow := l.compoundSearch(in), generalAssign(l, in, to, next)
	if search == nil {
		return slow
	}
	return func(fp frame) (step, frame) {
		m, entry := search.run(fp)
		if entry < 0 {
			return slow, fp
		}
		*fp.cell(to) = *search.tables.Value(m, entry)
		return next, fp
	}
}

func compoundContainsAssign(l *linker, in *instr, to slot, next step) step {
	search := l.compoundSearch(in)
	if search == nil {
		return generalAssign(l, in, to, next)
	}
	return func(fp frame) (step, frame) {
		_, entry := search.run(fp)
		*fp.word(to) = value.Truth(entry >= 0).Word
		return next, fp
	}
}

func compoundSetAssign(l *linker, in *instr, to slot, next step) step {
	search, slow := l.compoundSearch(in), generalAssign(l, in, to, next)
	if search == nil || in.args[2].typ.HoldsReferences() {
		return slow
	}
	word := l.word(in.args[2])
	return func(fp frame) (step, frame) {
		m, entry := search.run(fp)
		if entry < 0 || !m.Object().IsChangeable() {
			return slow, fp
		}
		search.tables.Value(m, entry).Word = word(fp)
		return next, fp
	}
}
