package walk

import (
	"unsafe"

	"doir/internal/rt/value"
)

// number is how an integer lies in memory.
type number uint8

const (
	uint32s number = iota
	words
	uint16s
	uint8s
	int32s
	int16s
	int8s
)

var numberSizes = [...]uint64{uint8s: 1, int8s: 1, uint16s: 2, int16s: 2, uint32s: 4, int32s: 4, words: 8}

var tapeLoads = map[*primitive]number{
	&opLoadInt8: int8s, &opLoadInt16: int16s, &opLoadInt32: int32s, &opLoadWord: words,
	&opLoadUint8: uint8s, &opLoadUint16: uint16s, &opLoadUint32: uint32s,
	&opLoadBytesInt8: int8s, &opLoadBytesInt16: int16s, &opLoadBytesInt32: int32s, &opLoadBytesUint64: words,
	&opLoadBytesUint8: uint8s, &opLoadBytesUint16: uint16s, &opLoadBytesUint32: uint32s,
}

var tapeStores = map[*primitive]number{
	&opStoreUint8: uint8s, &opStoreUint16: uint16s, &opStoreUint32: uint32s, &opStoreWord: words,
	&opStoreBytes8: uint8s, &opStoreBytes16: uint16s, &opStoreBytes32: uint32s, &opStoreBytes64: words,
}

func (c *command) number() number { return number(c.form) }

func (n number) read(at unsafe.Pointer) uint64 {
	switch {
	case n == uint32s:
		return uint64(*(*uint32)(at))
	case n == words:
		return *(*uint64)(at)
	case n == uint16s:
		return uint64(*(*uint16)(at))
	case n == uint8s:
		return uint64(*(*uint8)(at))
	case n == int32s:
		return uint64(*(*int32)(at))
	case n == int16s:
		return uint64(*(*int16)(at))
	}
	return uint64(*(*int8)(at))
}

func (n number) write(at unsafe.Pointer, word uint64) {
	switch {
	case n == uint32s:
		*(*uint32)(at) = uint32(word)
	case n == words:
		*(*uint64)(at) = word
	case n == uint16s:
		*(*uint16)(at) = uint16(word)
	default:
		*(*uint8)(at) = uint8(word)
	}
}

// windowOf gives the bytes that a global points to, and the offsets below which a whole word can be read and written.
func windowOf(global *value.Cell) (data unsafe.Pointer, readable, writable uint64) {
	const rest = uint64(wordSize) - 1
	if global == nil || global.Ref == nil || global.Word != 0 {
		return nil, 0, 0
	}
	o := global.Object()
	return o.Data, max(o.Readable, rest) - rest, max(o.Writable, rest) - rest
}

// tapeAccess is a load or a store through any pointer.
type tapeAccess struct {
	// The pointer is in the cell constant, or if there is none in the slot base.
	constant *value.Cell
	base     slot
	// span is the elements that the access covers.
	span           uint64
	stride, member uintptr
}

func accessThrough(pointer operand) tapeAccess {
	if pointer.constant != nil {
		return tapeAccess{constant: pointer.constant}
	}
	return tapeAccess{base: pointer.slot()}
}

func (a *tapeAccess) pointer(fp frame) value.Cell {
	if a.constant != nil {
		return *a.constant
	}
	return *fp.cell(a.base)
}

// fits reports whether the access lies among so many elements. It leaves whatever is negative or might wrap to the slow path.
func (a *tapeAccess) fits(p value.Cell, index, length uint64) bool {
	return (p.Word|index)>>62 == 0 && p.Word+index+a.span <= length
}

func (a *tapeAccess) address(p value.Cell, index uint64) unsafe.Pointer {
	return unsafe.Add(p.Object().Data, uintptr(p.Word+index)*a.stride+a.member)
}

// recordAccess links a load or a store.
func (l *linker) recordAccess(in *instr, kind commandKind, n number, to slot, next successor) (successor, bool) {
	t, pointer := &l.m.tape, in.args[0]
	x, y, ok := termsOf(in.args[1:]...)
	if !ok || pointer.isNested() {
		return successor{}, false
	}
	a := aside{slow: in.prim.assign(l, in, to, next.step), access: accessThrough(pointer)}
	if in.bytes == nil {
		x.bias -= in.access.skip
		a.access.span, a.access.stride, a.access.member = 1, in.access.stride, in.access.offset
	} else {
		x.bias -= in.bytes.skip
		a.access.span, a.access.stride = numberSizes[n], 1
	}
	c := command{x, kind, uint8(n), inWords(to), t.keep(a)}
	if in.bytes != nil && in.bytes.inGlobal && t.claims(pointer.constant) {
		if kind == doLoad {
			c.kind = doLoadBytes
			return l.before(next, c), true
		}
		c.kind = doStoreBytes
	}
	return l.before(next, c, command{x: y}), true
}

// claims reports whether a global holds the tape's memory. The first to ask does.
func (t *tape) claims(global *value.Cell) bool {
	if t.memory == nil {
		t.memory = global
	}
	return t.memory == global
}
