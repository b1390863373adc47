package walk

import (
	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// These primitives do the common case of a built-in that is too small for the cost of a call, and call it for the rest.
var (
	opAppendWord      = primitive{assign: appendWordAssign}
	opPopWord         = primitive{assign: popWordAssign}
	opAppendReference = primitive{assign: appendReferenceAssign}
	opPopReference    = primitive{assign: popReferenceAssign}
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
	case name == "list.append" && value.IsReference(n.Args[0].Type.Elem()):
		return &opAppendReference
	case name == "list.pop" && value.IsReference(n.Args[0].Type.Elem()):
		return &opPopReference
	case name == "string.length":
		return &opTextLength
	case name == "string.concat" && len(n.Args) == 2:
		return &opConcatPair
	case name == "equal" && n.Args[0].Type == types.String:
		return &opEqualTexts
	case name == "not_equal" && n.Args[0].Type == types.String:
		return &opUnequalTexts
	case name == "map.find" && isSimpleMap(n.Args[0].Type):
		return &opMapFind
	case name == "map.set" && isSimpleMap(n.Args[0].Type):
		return &opMapSet
	case name == "map.find" && hasCompoundKeys(n.Args[0].Type):
		return &opCompoundFind
	case name == "map.get" && hasCompoundKeys(n.Args[0].Type):
		return &opCompoundGet
	case name == "map.set" && hasCompoundKeys(n.Args[0].Type):
		return &opCompoundSet
	case (name == "map.contains" || name == "set.contains") && n.Args[1].Type.Cells() > 1:
		return &opCompoundContains
	}
	return nil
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

func appendReferenceAssign(l *linker, in *instr, _ slot, next step) step {
	list, item, at, native := l.cell(in.args[0]), l.cell(in.args[1]), l.place(in), in.native.Scalar
	return func(fp frame) (step, frame) {
		if xs, x := list(fp), item(fp); !xs.TryAppendReference(x) {
			at.mark(fp)
			native(&at.m.rt, xs, x, value.Cell{})
		}
		return next, fp
	}
}

func popReferenceAssign(l *linker, in *instr, to slot, next step) step {
	slow := scalarAssign(l, in, to, next)
	if !in.args[0].inSlot() {
		return slow
	}
	list := in.args[0].slot()
	return func(fp frame) (step, frame) {
		item, ok := fp.cell(list).TryPopReference()
		if !ok {
			return slow, fp
		}
		*fp.cell(to) = item
		return next, fp
	}
}
