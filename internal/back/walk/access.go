package walk

import (
	"unsafe"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// location is a part of the element at pointer + index + skip.
type location struct {
	// base and index are the slots of the pointer and the index, if the access is fused with arithmetic.
	base, index slot
	skip        uint64
	// offset is that of a member in the element.
	stride, offset uintptr
}

// access is a load, a store or a check.
type access struct {
	location
	elem   *types.Type
	isWord bool
	place
	// check is the member access just before this one, whose fault comes first.
	check *place
}

// isFusable reports whether the instruction is an access whose pointer and index are in slots.
func (in *instr) isFusable() bool {
	return in.detail != nil && in.access != nil && in.args[0].inSlot() && in.args[1].inSlot()
}

func (in *instr) fused() *access {
	a := in.access
	a.base, a.index = in.args[0].slot(), in.args[1].slot()
	return a
}

var updates = map[*primitive]*primitive{
	&opAdd: &opAddInPlace, &opSubtract: &opSubtractInPlace,
	&opAddFloat: &opAddFloatInPlace, &opSubtractFloat: &opSubtractFloatInPlace,
}

// updateOf gives the short form of a store that adds to or subtracts from what was there, or nil.
func updateOf(store *instr) *instr {
	if store.prim != &opStoreWord || !store.isFusable() || !store.args[2].isNested() {
		return nil
	}
	arithmetic := store.args[2].def
	prim := updates[arithmetic.prim]
	switch {
	case prim == nil:
	case arithmetic.args[0].loads(store.fused()):
		return &instr{prim: prim, args: arithmetic.args[1:]}
	case arithmetic.prim.form == adds && arithmetic.args[1].loads(store.fused()):
		return &instr{prim: prim, args: arithmetic.args[:1]}
	}
	return nil
}

// loads reports whether x is the word that a fused store writes to.
func (x operand) loads(store *access) bool {
	return x.shape(inMemory) == inMemory && x.def.fused().location == store.location
}

func (a *access) element(fp frame) (*value.Object, uint64) {
	p := fp.cell(a.base)
	return (*value.Object)(p.Ref), p.Word + *fp.word(a.index) + a.skip
}

func readable(o *value.Object, i uint64) bool { return o != nil && i < o.Readable }

func writable(o *value.Object, i uint64) bool { return o != nil && i < o.Writable }

// address is the fast path, for an element that is readable or writable.
func (a *access) address(o *value.Object, i uint64) unsafe.Pointer {
	return unsafe.Add(o.Data, uintptr(i)*a.stride+a.offset)
}

// pointer begins every slow path. It makes the check, and marks the place.
func (a *access) pointer(fp frame, o *value.Object, i uint64) value.Cell {
	p := value.Cell{Word: i, Ref: unsafe.Pointer(o)}
	if a.check != nil {
		a.check.mark(fp)
		value.Check(p)
	}
	a.mark(fp)
	return p
}

// locate is the slow path for a word, or for cells.
func (a *access) locate(fp frame, o *value.Object, i uint64, write bool) unsafe.Pointer {
	address, _ := a.m.rt.Locate(a.pointer(fp, o, i), a.stride, write)
	if a.elem.Cells() == 0 {
		return address
	}
	return unsafe.Add(address, a.offset)
}

// loadPacked and storePacked are the slow paths for less than a word.
func (a *access) loadPacked(fp frame, o *value.Object, i uint64) uint64 {
	var loaded [1]value.Cell
	a.m.rt.Load(a.pointer(fp, o, i), a.elem, loaded[:])
	return loaded[0].Word
}

func (a *access) storePacked(fp frame, o *value.Object, i, word uint64) {
	a.m.rt.Store(a.pointer(fp, o, i), a.elem, []value.Cell{{Word: word}})
}

// cells gives the memory of a value that is not one cell.
func (a *access) cells(fp frame, o *value.Object, i uint64, count int, write bool) []value.Cell {
	switch {
	case count == 0:
		a.locate(fp, o, i, write)
		return nil
	case writable(o, i) || !write && readable(o, i):
		return unsafe.Slice((*value.Cell)(a.address(o, i)), count)
	}
	return unsafe.Slice((*value.Cell)(a.locate(fp, o, i, write)), count)
}
