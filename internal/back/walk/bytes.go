package walk

import (
	"math"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// byteAccess is a `load.bytes` or a `store.bytes`, whose offset is its operand plus skip.
type byteAccess struct {
	skip uint64
	// unsigned is the sign bit if the offset is a u64, which is never negative.
	unsigned uint64
	// inGlobal says that the pointer is read from the cell of a global.
	inGlobal bool
	place
	// native is bound when it is first needed.
	native func(rt *value.Runtime, p, offset, v value.Cell) value.Cell
}

// bytePrimitives holds the load and the store for each type that has them.
var bytePrimitives = map[*types.Type]struct{ load, store *primitive }{
	types.Named("i8"): {&opLoadBytesInt8, &opStoreBytes8}, types.Named("u8"): {&opLoadBytesUint8, &opStoreBytes8},
	types.Named("i16"): {&opLoadBytesInt16, &opStoreBytes16}, types.Named("u16"): {&opLoadBytesUint16, &opStoreBytes16},
	types.Named("i32"): {&opLoadBytesInt32, &opStoreBytes32}, types.Named("u32"): {&opLoadBytesUint32, &opStoreBytes32},
	types.I64: {&opLoadBytesUint64, &opStoreBytes64}, types.U64: {&opLoadBytesUint64, &opStoreBytes64},
	types.F32: {&opLoadBytesSingle, &opStoreBytesSingle}, types.F64: {&opLoadBytesUint64, &opStoreBytes64},
}

// bytes lowers a `load.bytes` or a `store.bytes`. It gives an operand without a type for any other call, and where it has no primitive.
func (l *lowerer) bytes(n *core.Node) operand {
	var prim *primitive
	switch n.Builtin.Name {
	case "load.bytes":
		prim = bytePrimitives[n.Type].load
	case "store.bytes":
		prim = bytePrimitives[n.Args[2].Type].store
	}
	if prim == nil || !arith.IsWordInteger(n.Args[1].Type) {
		return operand{}
	}
	at := address{element: element{index: l.operand(n.Args[1])}}.simplified()
	a := &byteAccess{skip: at.skip, place: place{l.m, n, l.function, anywhere}}
	if n.Args[1].Type == types.U64 {
		a.unsigned = signBit
	}
	pointer := l.operand(n.Args[0])
	args := []operand{l.inGlobal(pointer), at.index}
	a.inGlobal = args[0] != pointer
	if n.Type == types.Void {
		args = append(args, lowBits(l.operand(n.Args[2]), n.Args[2].Type.Bits()))
	}
	lastWrite := l.lastWrite
	in := l.compute(n, prim, core.EffectsOf(n)|core.Faults, n.Type, args...)
	// Bytes are never a part of a pointer.
	in.detail, l.lastWrite = &detail{bytes: a}, lastWrite
	return in.value()
}

// inGlobal saves a pointer its slot, if it was loaded from a global that surely still holds it.
// The result's "constant" is then that global's own cell, which only the shape byReference may read.
func (l *lowerer) inGlobal(pointer operand) operand {
	if !pointer.madeBy(&opLoadCell) || pointer.def.position <= l.lastWrite {
		return pointer
	}
	at := addressOf(pointer.def.args[0])
	if !at.isInGlobal(pointer.def.node) {
		return pointer
	}
	return operand{constant: (*value.Cell)(at.base.constant.Object().Data), typ: pointer.typ}
}

// lowBits gives a value that has the same low bits as x, without a cast that only changes the others.
func lowBits(x operand, count int) operand {
	if x.madeBy(&opWrap) && !x.def.stored && x.def.typ.Bits() >= count {
		return x.def.args[0]
	}
	return x
}

// bytesFit reports whether size bytes at an offset past p are among so many, with no sum that wraps.
func bytesFit(p value.Cell, offset, unsigned, size, length uint64) bool {
	i := p.Word + offset
	return int64(i|p.Word|offset&unsigned) >= 0 && i+size <= length
}

// slow does the access as the library does. The word is what a store writes.
func (a *byteAccess) slow(fp frame, p value.Cell, offset, word uint64) uint64 {
	a.mark(fp)
	if a.native == nil {
		a.native = a.node.Builtin.Bind(a.node).Scalar
	}
	return a.native(&a.m.rt, p, value.Cell{Word: offset}, value.Cell{Word: word}).Word
}

// A NaN's payload takes the slow path, since the processor's conversions may change it.
func isSingleNaN(bits uint32) bool { return bits<<1 > 0xFF<<24 }

func isNaN(word uint64) bool { return math.IsNaN(math.Float64frombits(word)) }
