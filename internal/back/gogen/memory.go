package gogen

import (
	"cmp"
	"fmt"
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/arith"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// place is what a pointer points to: a Go variable, or else an element in memory, or a member of one.
type place struct {
	variable string
	// object and index are Go expressions for the element, which has the type root.
	object, index string
	root          *types.Type
	// cell is where the member starts.
	cell     int
	inMember bool
	// isDirect says that an access which fails the quick test is a fault, and mayBeNull that the object may be nil.
	isDirect, mayBeNull bool
}

func (p *place) pointer() string {
	return fmt.Sprintf("value.Cell{Word: %s, Ref: %s}", p.index, p.object)
}

func (p *place) header() string { return "(*value.Object)(" + p.object + ")" }

func boundFor(write bool) string {
	if write {
		return "Writable"
	}
	return "Readable"
}

// outside gives the condition on which an element fails the quick test.
func (p *place) outside(write bool) string {
	bound := p.header() + "." + boundFor(write)
	if p.mayBeNull {
		return fmt.Sprintf("%s == nil || %s >= %s", p.object, p.index, bound)
	}
	return p.index + " >= " + bound
}

func (p *place) address() string {
	return fmt.Sprintf("unsafe.Add(%s.Data, %s*%d)", p.header(), p.index, value.Stride(p.root))
}

func (p place) member(whole *types.Type, index int) *place {
	if p.variable != "" {
		p.variable += "." + fieldName(whole, index)
	}
	p.cell, p.inMember = p.cell+whole.Fields()[index].Cell, true
	return &p
}

// nowhere is the variable of a type that has no cells.
const nowhere = "_"

func (w *writer) placeOf(pointer *core.Node) *place {
	if pointer = uncopied(pointer); !pointer.IsConst() && w.notes[pointer.ID].place != nil {
		return w.notes[pointer.ID].place
	}
	if pointer.IsConst() && mayBeVariable(pointer) && !w.addressed[globalOf(pointer)] {
		return w.inGlobal(globalOf(pointer), value.RouteOf(pointer.Type, pointer.Cells[0]))
	}
	p, elem := w.value(pointer), pointer.Type.Elem()
	return &place{object: p + ".Ref", index: p + ".Word", root: elem, isDirect: !w.indirect[elem], mayBeNull: true}
}

func (w *writer) inGlobal(global *value.Global, route value.Route) *place {
	if w.globals[global] == "" {
		name := nowhere
		if hasValue(global.Elem) {
			name = fmt.Sprint("g", len(w.globals), identifier(global.Name))
			w.declare("var %s %s", name, w.goType(global.Elem))
		}
		if w.globals[global] = name; global.Elem.Holds(value.Collections...) {
			w.link("%s = %s", name, w.zero(global.Elem))
		}
	}
	p, within := &place{variable: w.globals[global]}, global.Elem
	for _, member := range route.Members {
		p, within = p.member(within, slices.Index(within.Fields(), member)), member.Type
	}
	return p
}

// zero gives what fresh memory holds, for a type whose collections have to be made.
func (g *generator) zero(t *types.Type) string {
	return g.share("zero", g.typeValue(t), func(name string) {
		g.declare("func %s() %s { var fresh [%d]value.Cell; value.Initialise(&built.RT, %s, fresh[:]); return %s }",
			name, g.goType(t), t.Cells(), g.typeValue(t), g.read(t, cells{array: "fresh"}))
	}) + "()"
}

// index gives any integer as a word that is no Go constant.
func (w *writer) index(integer *core.Node) string {
	switch {
	case integer.Type.IsWide():
		return w.temporary("uint64(" + w.count(integer) + ")")
	case uncopied(integer).IsConst():
		return w.temporary(w.word(integer))
	}
	return w.word(integer)
}

// count gives any integer as an int64, which saturates.
func (w *writer) count(integer *core.Node) string {
	return fmt.Sprintf("value.Count(%s, %s)", w.typeValue(integer.Type), w.cell(integer))
}

func (w *writer) allocate(n *core.Node) {
	elem := n.Type.Elem()
	if n.Op == core.StackAlloc && w.escapes[n] == flow.Variable {
		variable := cmp.Or(w.reserve(n, elem), nowhere)
		if w.notes[n.ID].place = (&place{variable: variable}); elem.Holds(value.Collections...) {
			w.say("%s = %s", variable, w.zero(elem))
			w.faultsAt(n)
		}
		return
	}
	allocator := w.share("allocator", w.typeValue(elem), func(name string) {
		w.declare("var %s *value.Allocator", name)
		w.link("%s = value.NewAllocator(%s)", name, w.typeValue(elem))
	})
	count := "1"
	if len(n.Args) > 1 {
		count = w.count(n.Args[1])
	}
	switch {
	case n.Op == core.HeapAlloc && len(n.Args) == 1:
		w.define(n, "value.Pointer(%s.New(&built.RT))", allocator)
	case n.Op == core.HeapAlloc:
		w.define(n, "value.Pointer(%s.Heap(&built.RT, %s))", allocator, count)
	case w.escapes[n] == flow.Escaped:
		w.define(n, "value.Pointer(%s.Stack(&built.RT, %s, built.RT.Lifetimes.At(%s)))", allocator, count, w.ownerOf(n).region.lifetime)
	default:
		w.define(n, "value.Pointer(%s.Stack(&built.RT, %s, nil))", allocator, count)
	}
	w.faultsAt(n)
}

func (w *writer) memory(n *core.Node) {
	switch x := n.Args[0]; n.Op {
	case core.IsNull:
		w.define(n, "%s.Ref == nil", w.value(x))
	case core.Offset:
		w.define(n, "value.Cell{Word: %[1]s.Word + %[2]s, Ref: %[1]s.Ref}", w.value(x), w.index(n.Args[1]))
	case core.MemberPointer:
		w.memberPointer(n, w.placeOf(x))
	case core.Load:
		w.load(n, w.placeOf(x))
	case core.Store:
		w.store(n, w.placeOf(x), n.Args[1])
	}
}

func (w *writer) listAccess(n *core.Node) {
	list := w.value(n.Args[0])
	if n.Op == core.ListLength {
		w.define(n, "int64(%s.Object().Readable)", list)
		return
	}
	at := &place{object: list + ".Ref", index: w.index(n.Args[1]), root: n.Args[0].Type.Elem(), isDirect: true}
	if n.Op == core.ListGet {
		w.load(n, at)
	} else {
		w.store(n, at, n.Args[2])
	}
}

// memberPointer checks the struct. The pointer itself is made only if more than accesses use it.
func (w *writer) memberPointer(n *core.Node, whole *place) {
	member := whole.member(n.Args[0].Type.Elem(), int(n.Index))
	switch w.notes[n.ID].place = member; {
	case whole.variable != "":
	case w.kept[n]:
		w.define(n, "value.MemberPointer(%s, %s, %d)", member.pointer(), w.typeValue(member.root), member.cell)
		w.faultsAt(n)
	case n.Safe:
	case whole.isDirect:
		w.locate(n, whole, false)
	default:
		w.say("if %s { %svalue.Check(%s) }", whole.outside(false), coldMark, whole.pointer())
		w.faultsAt(n)
	}
}

// located is an element that has passed its test, which holds until memory may end, move or shrink.
type located struct {
	address    string
	isWritable bool
}

// keepsLocated reports whether an operation leaves every element where it is.
func keepsLocated(n *core.Node) bool {
	switch n.Op {
	case core.Call, core.CallValue, core.Native, core.Block, core.If, core.Loop, core.Switch, core.Try:
		return false
	}
	return true
}

func (w *writer) locateDirect(n *core.Node, at *place, write bool) string {
	known, found := w.located[at.pointer()]
	if !n.Safe && (!found || write && !known.isWritable) {
		w.fail(n, at.outside(write), fmt.Sprintf("built.Refusal(%s, %t)", at.pointer(), write))
	}
	if !found {
		known.address = w.temporary(at.address())
	}
	w.located[at.pointer()] = located{known.address, known.isWritable || write}
	return known.address
}

// locate names the address of an element that is there. One that is packed has to be direct.
func (w *writer) locate(n *core.Node, at *place, write bool) string {
	if at.isDirect {
		return w.locateDirect(n, at, write)
	}
	address := w.fresh("v")
	w.say("var %[1]s unsafe.Pointer; _ = %[1]s; if !(%[2]s) { %[1]s = %[3]s } else { %[1]s = %[4]sbuilt.Locate(%[5]s, %[6]d, %[7]t) }",
		address, at.outside(write), at.address(), coldMark, at.pointer(), value.Stride(at.root), write)
	w.faultsAt(n)
	return address
}

func (p *place) cellsAt(address string) cells {
	return cells{fmt.Sprintf("(*[%d]value.Cell)(%s)", p.root.Cells(), address), p.cell}
}

// packed gives the Go variable that a packed number in memory is.
func packed(t *types.Type, address string) string {
	return "*(*" + packedType(t) + ")(" + address + ")"
}

func packedType(t *types.Type) string {
	switch {
	case t.Kind() == types.KindFloat:
		return "float64"
	case arith.IsBit(t):
		return "bool"
	}
	return integerType(8*int(value.Stride(t)), t.Signed() || t == types.Rune)
}

// readElement gives the value at a place whose element has an address.
func (w *writer) readElement(at *place, address string, t *types.Type) string {
	if value.Packed(at.root) {
		return w.goType(t) + "(" + packed(t, address) + ")"
	} else if t.Kind() == types.KindFloat {
		// As a word it would pass through an integer register.
		return packed(t, fmt.Sprintf("unsafe.Pointer(&%s.Word)", at.cellsAt(address)))
	}
	return w.read(t, at.cellsAt(address))
}

func (w *writer) writeElement(at *place, address string, x *core.Node) {
	if value.Packed(at.root) {
		w.say("%s = %s(%s)", packed(x.Type, address), packedType(x.Type), w.value(x))
	} else {
		w.sayAll(w.write(x.Type, at.cellsAt(address), w.variable(x)))
	}
}

func (w *writer) load(n *core.Node, at *place) {
	switch t := n.Type; {
	case at.variable != "":
		w.define(n, "%s", at.variable)
	case at.isDirect || !value.Packed(at.root):
		if address := w.locate(n, at, false); hasValue(t) {
			w.define(n, "%s", w.readElement(at, address, t))
		}
	default:
		slow := w.fromWord(t, fmt.Sprintf("built.Load(%s, %s)", at.pointer(), w.typeValue(t)))
		w.say("if !(%s) { %[2]s = %[3]s(%[4]s) } else { %[2]s = %[5]s%[6]s }",
			at.outside(false), w.reserve(n, t), w.goType(t), packed(t, at.address()), coldMark, slow)
		w.faultsAt(n)
	}
}

func (w *writer) store(n *core.Node, at *place, x *core.Node) {
	switch t := x.Type; {
	case at.variable != "" && !hasValue(t):
	case at.variable != "" && w.isRaw(n.Args[0]):
		w.say("%s = %s", at.variable, w.name(x))
	case at.variable != "":
		w.say("%s = %s", at.variable, w.value(x))
	case at.isDirect || !value.Packed(at.root):
		w.writeElement(at, w.locate(n, at, true), x)
	default:
		w.say("if !(%s) { %s = %s(%s) } else { %sbuilt.Store(%s, %s, %s) }",
			at.outside(true), packed(t, at.address()), packedType(t), w.value(x), coldMark, at.pointer(), w.typeValue(t), w.word(x))
		w.faultsAt(n)
	}
}
