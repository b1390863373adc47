package gogen

import (
	"fmt"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/types"
)

// byteAccess is the operands of a `load.bytes` or a `store.bytes`.
type byteAccess struct {
	pointer, offset string
	// first is the index of the first byte.
	first string
	size  int
	write bool
}

func isByteAccess(n *core.Node, t *types.Type) bool {
	return arith.IsWordInteger(n.Args[1].Type) && (t == types.F64 || t == types.F32 || arith.IsWordInteger(t) && isGoWidth(t))
}

func (w *writer) byteAccess(n *core.Node, t *types.Type, write bool) byteAccess {
	a := byteAccess{pointer: w.value(n.Args[0]), offset: w.index(n.Args[1]), size: t.Bits() / 8, write: write}
	a.first = w.temporary(a.pointer + ".Word + " + a.offset)
	return a
}

func (a byteAccess) header() string { return "(*value.Object)(" + a.pointer + ".Ref)" }

func (a byteAccess) address() string { return "unsafe.Add(" + a.header() + ".Data, " + a.first + ")" }

// outside gives the condition on which the quick test fails: that the index, the count of bytes
// after the access or some further word is negative or vast. That takes a single branch.
func (a byteAccess) outside(further string) string {
	return fmt.Sprintf("%s.Ref == nil || (%s|(%s.%s-%d-%[2]s)%[6]s)>>62 != 0", a.pointer, a.first, a.header(), boundFor(a.write), a.size, further)
}

// isNear reports whether an offset is surely too small to wrap around into an allocation.
func isNear(offset *core.Node, depth int) bool {
	const nearBits = 48
	switch offset = uncopied(offset); {
	case offset.IsConst() && offset.Cells[0].Word>>nearBits == 0, arith.IsWordInteger(offset.Type) && offset.Type.Bits() <= nearBits:
		return true
	case offset.Type != types.I64 || depth == 0:
		return false
	case offset.Op == core.Convert || offset.Op == core.Cast:
		return arith.IsWordInteger(offset.Args[0].Type) && isNear(offset.Args[0], depth-1)
	}
	return (offset.Op == core.Add || offset.Op == core.Subtract) && isNear(offset.Args[0], depth-1) && isNear(offset.Args[1], depth-1)
}

// fits gives the condition on which an access may go ahead, or "" if it has written a check that faults otherwise.
func (w *writer) fits(n *core.Node, a byteAccess) string {
	const deepest = 4
	switch offset := n.Args[1]; {
	case !w.indirect[types.U8] && isNear(offset, deepest):
		w.fail(n, a.outside(""), fmt.Sprintf("built.BytesRefusal(%s, %s, %d, %t)", a.pointer, a.offset, a.size, a.write))
		return ""
	case offset.Type.Signed():
		return "!(" + a.outside("|"+a.pointer+".Word") + ")"
	}
	return "!(" + a.outside("|"+a.offset) + ")"
}

// both gives the condition that two hold, of which the first may be "".
func both(first, second string) string {
	if first == "" {
		return second
	}
	return first + " && " + second
}

func (w *writer) loadBytes(n *core.Node) bool {
	t := n.Type
	if !isByteAccess(n, t) {
		return false
	}
	a := w.byteAccess(n, t, false)
	fits, loaded := w.fits(n, a), fmt.Sprintf("built.Load%d(%s)", t.Bits(), a.address())
	if t == types.F32 {
		return w.valueOrLibrary(n, both(fits, loaded+"<<1 <= 0xFF<<24"), "float64(math.Float32frombits("+loaded+"))")
	} else if fits != "" {
		return w.valueOrLibrary(n, fits, w.fromWord(t, loaded))
	}
	w.define(n, "%s", w.fromWord(t, loaded))
	return true
}

func (w *writer) storeBytes(n *core.Node) bool {
	x, t := n.Args[2], n.Args[2].Type
	if !isByteAccess(n, t) {
		return false
	}
	a := w.byteAccess(n, t, true)
	fits, stored := w.fits(n, a), w.variable(x)
	switch t {
	case types.F32:
		fits, stored = both(fits, stored+" == "+stored), "math.Float32bits(float32("+stored+"))"
	case types.F64:
		stored = toWord(t, stored)
	}
	store := func(string) { w.say("built.Store%d(%s, uint%[1]d(%[3]s))", t.Bits(), a.address(), stored) }
	if fits != "" {
		return w.orLibrary(n, fits, store)
	}
	store("")
	return true
}
