// Package value is how DOIR's values lie in memory, and what a running program can do to them.
//
// A value is a run of cells, and only its static type says what they mean:
//
//	bool, rune, iN, uN ≤ 64   Word, sign-extended if the type is signed
//	f16, f32, f64             Word, the bits of the equal float64
//	iN, uN > 64               Ref, a *big.Int that nothing changes; nil is 0
//	string                    see Text
//	T*                        Ref, an *Object, nil if null; Word, an element's index
//	list, map, set            Ref, never nil; Word, always 0
//	function                  Word, its index in the program plus 1; 0 is null
//	type                      Ref, a *types.Type; nil is void
//	stream                    Word, 0 for standard output and 1 for standard error
//	struct                    its members' cells, in order
//	union                     a cell whose Word is the tag, then the member's cells; the rest is junk
//	void                      no cells
//
// The half of a cell that its type doesn't use is junk too: nothing may compare or follow it.
// Only in a frame can that be a Ref: see Scrub.
//
// Nothing here knows how a program is run. A back end keeps values where it likes, hands them over as
// cells together with their types, and passes the Runtime of the run to whatever allocates, takes
// long or reaches the host. Every access is checked, and what goes wrong is a panic of package fault.
package value

import (
	"math"
	"math/big"
	"unsafe"

	"doir/internal/rt/types"
)

// CellSize is the size of a Cell in bytes. It is the same on every machine,
// since steps are counted by it, and code that is built for another machine has it in its strides.
const CellSize uintptr = 16

var _ [CellSize]byte = [unsafe.Sizeof(Cell{})]byte{}

// Int gives the cell of an integer of at most 64 bits.
func Int(n int64) Cell { return Cell{Word: uint64(n)} }

// Int reads an integer of at most 64 bits.
func (c Cell) Int() int64 { return int64(c.Word) }

// Truth gives the cell of a bool or an i1.
func Truth(b bool) Cell {
	if b {
		return Cell{Word: 1}
	}
	return Cell{}
}

// Float gives the cell of a float that is already rounded to its type.
func Float(f float64) Cell { return Cell{Word: math.Float64bits(f)} }

// Float reads a float of any width.
func (c Cell) Float() float64 { return math.Float64frombits(c.Word) }

// NaN is the bits of `nan`, and of every NaN that arithmetic gives, so that
// results depend neither on the machine nor on the order of operands.
const NaN uint64 = 0x7FF8_0000_0000_0000

var zeroWide big.Int

// Wide gives the cell of an integer of more than 64 bits, which must already be in its type's range.
func Wide(n *big.Int) Cell { return Cell{Ref: unsafe.Pointer(n)} }

// Wide reads an integer of more than 64 bits. The result is shared: don't change it.
func (c Cell) Wide() *big.Int {
	if c.Ref == nil {
		return &zeroWide
	}
	return (*big.Int)(c.Ref)
}

// Type gives the cell of a type.
func Type(t *types.Type) Cell { return Cell{Ref: unsafe.Pointer(t)} }

// Type reads a type.
func (c Cell) Type() *types.Type {
	if c.Ref == nil {
		return types.Void
	}
	return (*types.Type)(c.Ref)
}

// Held gives the type and the cells of what a union holds.
func Held(union *types.Type, cells []Cell) (*types.Type, []Cell) {
	member := union.Members()[cells[0].Word]
	return member, cells[1 : 1+member.Cells()]
}

// Member gives the cells of a struct's member.
func Member(field types.Field, cells []Cell) []Cell {
	return cells[field.Cell : field.Cell+field.Type.Cells()]
}

// Scalars calls visit for each scalar in a value: the value itself, a struct's members at any depth,
// and what a union holds. It skips any part that holds none of the kinds.
func Scalars(t *types.Type, cells []Cell, kinds []types.Kind, visit func(*types.Type, *Cell)) {
	if !t.Holds(kinds...) {
		return
	}
	switch t.Kind() {
	case types.KindStruct:
		for _, field := range t.Fields() {
			Scalars(field.Type, Member(field, cells), kinds, visit)
		}
	case types.KindUnion:
		member, held := Held(t, cells)
		Scalars(member, held, kinds, visit)
	default:
		visit(t, &cells[0])
	}
}
