package gogen

import (
	"fmt"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// pastEnd gives the address of the element that lies so far before the end of a list.
func pastEnd(list string, elem *types.Type, before int) (*place, string) {
	at := &place{object: list + ".Ref", root: elem}
	at.index = fmt.Sprintf("(%s.Readable-%d)", at.header(), before)
	return at, at.address()
}

func (w *writer) appendItem(n *core.Node) bool {
	list, elem := w.value(n.Args[0]), n.Args[0].Type.Elem()
	return hasValue(elem) && w.orLibrary(n, list+".TryLengthen()", func(string) {
		at, address := pastEnd(list, elem, 1)
		w.writeElement(at, w.temporary(address), n.Args[1])
	})
}

func (w *writer) popItem(n *core.Node) bool {
	list, elem := w.value(n.Args[0]), n.Type
	return hasValue(elem) && w.orLibrary(n, list+".TryShorten()", func(result string) {
		at, address := pastEnd(list, elem, 0)
		address = w.temporary(address)
		w.say("%s = %s", result, w.readElement(at, address, elem))
		if elem.HoldsReferences() {
			w.say("%s", at.cellsAt(address).forget(elem.Cells()))
		}
	})
}

// tablesOf names the value.Tables of a map or a set.
func (g *generator) tablesOf(t *types.Type) string {
	return g.share("tables", g.typeValue(t), func(name string) {
		g.declare("var %s *value.Tables", name)
		g.link("%s = value.TablesOf(%s)", name, g.typeValue(t))
	})
}

// entry searches a node's first operand for its second, and names the number of the entry, which is -1 for none.
func (w *writer) entry(n *core.Node) string {
	tables, table, key := w.tablesOf(n.Args[0].Type), w.value(n.Args[0]), n.Args[1]
	var search string
	switch t := key.Type; {
	case value.IsWordKey(t):
		search = fmt.Sprintf("LocateWord(%s, %s)", table, w.word(key))
	case t.Cells() == 1:
		search = fmt.Sprintf("LocateScalar(&built.RT, %s, %s)", table, w.cell(key))
	default:
		in := w.scratchFor(t.Cells())
		w.sayAll(w.write(t, in, w.variable(key)))
		if search = fmt.Sprintf("Locate(&built.RT, %s, %s)", table, in.slice(t.Cells())); t.HoldsReferences() {
			defer w.say("%s", in.forget(t.Cells()))
		}
	}
	entry := w.temporary(tables + "." + search)
	w.faultsAt(n)
	return entry
}

// held names a pointer to the value that a node's map has for its key, which is nil for none, and gives that value's cells.
func (w *writer) held(n *core.Node) (string, cells) {
	t, table, key := n.Args[0].Type, w.value(n.Args[0]), n.Args[1]
	tables, guess := w.tablesOf(t), "(*value.Cell)(nil)"
	if value.IsWordKey(key.Type) {
		guess = fmt.Sprintf("%s.DirectValue(%s, %s)", tables, table, w.word(key))
	}
	held := w.temporary(guess)
	w.begin("if %s == nil {", held)
	entry := w.entry(n)
	w.say("if %s >= 0 { %s = %s.Value(%s, %[1]s) }", entry, held, tables, table)
	w.end("}")
	return held, cells{array: fmt.Sprintf("(*[%d]value.Cell)(unsafe.Pointer(%s))", t.Elem().Cells(), held)}
}

func hasEntries(t *types.Type) bool { return hasValue(t.Key()) && hasValue(t.Elem()) }

func (w *writer) mapFind(n *core.Node) bool {
	elem := n.Args[0].Type.Elem()
	if !hasEntries(n.Args[0].Type) || elem.Kind() == types.KindUnion {
		return false
	}
	held, from := w.held(n)
	result := w.reserve(n, n.Type)
	w.begin("if %s != nil {", held)
	w.say("%s.tag = %d", result, n.Type.Tag(elem))
	w.sayAll(w.write(elem, cells{array: result + ".held"}, w.temporary(w.read(elem, from))))
	w.end("}")
	return true
}

func (w *writer) mapGet(n *core.Node) bool {
	if !hasEntries(n.Args[0].Type) {
		return false
	}
	held, from := w.held(n)
	return w.valueOrLibrary(n, held+" != nil", w.read(n.Type, from))
}

// mapSet changes a value in place. A new key is searched for again, so this serves only keys for which that is cheap.
func (w *writer) mapSet(n *core.Node) bool {
	t, table := n.Args[0].Type, w.value(n.Args[0])
	if !hasEntries(t) || !value.IsWordKey(t.Key()) && t.Key().Kind() != types.KindStruct {
		return false
	}
	held, to := w.held(n)
	return w.orLibrary(n, fmt.Sprintf("%s != nil && %s.Object().IsChangeable()", held, table), func(string) {
		w.sayAll(w.write(t.Elem(), to, w.variable(n.Args[2])))
	})
}

func (w *writer) contains(n *core.Node) bool {
	if !hasValue(n.Args[1].Type) {
		return false
	}
	w.define(n, "%s >= 0", w.entry(n))
	return true
}
