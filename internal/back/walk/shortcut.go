package walk

import (
	"unsafe"

	"doir/internal/core"
	"doir/internal/rt/value"
)

// These primitives do the common case of a built-in that is too small for the cost of a call, and call it for the rest.
var (
	opRuneAt     = primitive{word: runeAtWord, cell: scalarCell, assign: scalarAssign}
	opAppendWord = primitive{assign: appendWordAssign}
	opPopWord    = primitive{assign: popWordAssign}
)

// shortcutFor gives such a primitive for the call of a built-in, or nil.
func shortcutFor(n *core.Node) *primitive {
	switch name := n.Builtin.Name; {
	case name == "string.at" && !n.Args[1].Type.IsWide():
		return &opRuneAt
	case name == "list.append" && value.IsWord(n.Args[0].Type.Elem()):
		return &opAppendWord
	case name == "list.pop" && value.IsWord(n.Args[0].Type.Elem()):
		return &opPopWord
	}
	return nil
}

func runeAtWord(l *linker, in *instr) wordExpr {
	if !in.args[0].inSlot() || !in.args[1].inSlot() {
		return scalarWord(l, in)
	}
	call, text, index := l.scalarCall(in), in.args[0].slot(), in.args[1].slot()
	return func(fp frame) uint64 {
		// The length of a string that is not ASCII reads as negative.
		if s, i := fp.cell(text), fp.cell(index).Int(); 0 <= i && i < s.Int() {
			return uint64(*(*byte)(unsafe.Add(s.Ref, i)))
		}
		return call.run(fp).Word
	}
}

func appendWordAssign(l *linker, in *instr, to slot, next step) step {
	if !in.args[0].inSlot() {
		return scalarAssign(l, in, to, next)
	}
	list, at, native := in.args[0].slot(), l.place(in), in.native.Scalar
	grow := func(fp frame, word uint64) {
		at.mark(fp)
		native(&at.m.rt, *fp.cell(list), value.Cell{Word: word}, value.Cell{})
	}
	if t, ok := transferOf(0, in.args[1]); ok {
		return func(fp frame) (step, frame) {
			if word := *fp.word(t.from) + t.addend; !fp.cell(list).TryAppendWord(word) {
				grow(fp, word)
			}
			return next, fp
		}
	}
	item := l.word(in.args[1])
	return func(fp frame) (step, frame) {
		if word := item(fp); !fp.cell(list).TryAppendWord(word) {
			grow(fp, word)
		}
		return next, fp
	}
}

func popWordAssign(l *linker, in *instr, to slot, next step) step {
	slow := scalarAssign(l, in, to, next)
	if !in.args[0].inSlot() {
		return slow
	}
	list := in.args[0].slot()
	return func(fp frame) (step, frame) {
		word, ok := fp.cell(list).TryPopWord()
		if !ok {
			return slow, fp
		}
		*fp.word(to) = word
		return next, fp
	}
}
