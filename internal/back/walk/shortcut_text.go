package walk

import (
	"unsafe"

	"doir/internal/rt/value"
)

// The shortcuts for strings.
var (
	opRuneAt       = primitive{word: runeAtWord, assign: assignWord(runeAtWord)}
	opTextLength   = primitive{word: textLengthWord, assign: assignWord(textLengthWord)}
	opConcatPair   = primitive{cell: concatPairCell, assign: concatPairAssign}
	opEqualTexts   = textComparison(true)
	opUnequalTexts = textComparison(false)
)

// assignWord gives the statement that writes an expression's word to a slot.
func assignWord(build func(*linker, *instr) wordExpr) func(*linker, *instr, slot, step) step {
	return func(l *linker, in *instr, to slot, next step) step { return storeWord(build(l, in), to, next) }
}

//go:noinline
func storeWord(word wordExpr, to slot, next step) step {
	return func(fp frame) (step, frame) {
		*fp.word(to) = word(fp)
		return next, fp
	}
}

// asciiAt gives a rune of a string, if that is ASCII and long enough. The length of any other reads as negative.
func asciiAt(s value.Cell, i int64) (uint64, bool) {
	if 0 <= i && i < s.Int() {
		return uint64(*(*byte)(unsafe.Add(s.Ref, i))), true
	}
	return 0, false
}

func runeAtWord(l *linker, in *instr) wordExpr {
	at, native := l.place(in), in.native.Scalar
	decode := func(fp frame, s value.Cell, i int64) uint64 {
		at.mark(fp)
		return native(&at.m.rt, s, value.Int(i), value.Cell{}).Word
	}
	if in.args[0].inSlot() && in.args[1].inSlot() {
		text, index := in.args[0].slot(), in.args[1].slot()
		return func(fp frame) uint64 {
			s, i := *fp.cell(text), fp.cell(index).Int()
			if r, ok := asciiAt(s, i); ok {
				return r
			}
			return decode(fp, s, i)
		}
	}
	text, index := l.cell(in.args[0]), l.word(in.args[1])
	return func(fp frame) uint64 {
		s, i := text(fp), int64(index(fp))
		if r, ok := asciiAt(s, i); ok {
			return r
		}
		return decode(fp, s, i)
	}
}

func textLengthWord(l *linker, in *instr) wordExpr {
	if in.args[0].inSlot() {
		text := in.args[0].slot()
		return func(fp frame) uint64 { return uint64(fp.cell(text).Runes()) }
	}
	text := l.cell(in.args[0])
	return func(fp frame) uint64 { return uint64(text(fp).Runes()) }
}

func concatPairCell(l *linker, in *instr) cellExpr {
	at, first, second := l.place(in), l.cell(in.args[0]), l.cell(in.args[1])
	return func(fp frame) value.Cell {
		a, b := first(fp), second(fp)
		at.mark(fp)
		return value.ConcatPair(&at.m.rt, a, b)
	}
}

// concatPairAssign has a way of its own to add to a variable.
func concatPairAssign(l *linker, in *instr, to slot, next step) step {
	if !in.args[0].inSlot() || in.args[0].slot() != to {
		return scalarAssign(l, in, to, next)
	}
	at, second := l.place(in), l.cell(in.args[1])
	return func(fp frame) (step, frame) {
		b := second(fp)
		at.mark(fp)
		*fp.cell(to) = value.ConcatPair(&at.m.rt, *fp.cell(to), b)
		return next, fp
	}
}

// textComparison gives the primitive that says whether two strings are equal, or whether they are not.
func textComparison(wanted bool) primitive {
	word := func(l *linker, in *instr) wordExpr { return l.compareTexts(in, wanted) }
	return primitive{word: word, assign: assignWord(word), branch: func(l *linker, in *instr, yes, no step) step {
		if wanted {
			return l.branchOnTexts(in, yes, no)
		}
		return l.branchOnTexts(in, no, yes)
	}}
}

func (l *linker) compareTexts(in *instr, wanted bool) wordExpr {
	at, first, second := l.place(in), l.cell(in.args[0]), l.cell(in.args[1])
	return func(fp frame) uint64 {
		a, b := first(fp), second(fp)
		at.mark(fp)
		return value.Truth(at.m.rt.EqualTexts(a, b) == wanted).Word
	}
}

func (l *linker) branchOnTexts(in *instr, same, different step) step {
	equal := l.compareTexts(in, true)
	return func(fp frame) (step, frame) {
		if equal(fp) != 0 {
			return same, fp
		}
		return different, fp
	}
}
