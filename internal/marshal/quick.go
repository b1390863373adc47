package marshal

import (
	"math"
	"reflect"
	"strings"
	"unsafe"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// These are the short cuts for scalars and for lists of numbers.

// QuickFromGo is FromGo for the commonest values of one cell, and never faults. It reports whether it did the work.
func QuickFromGo(rt *value.Runtime, from any, t *types.Type) (value.Cell, bool) {
	switch from := from.(type) {
	case int:
		return value.Int(int64(from)), t == types.I64
	case int64:
		return value.Int(from), t == types.I64
	case float64:
		return value.Float(from), t == types.F64 && !math.IsNaN(from)
	case bool:
		return value.Truth(from), t == types.Bool
	case string:
		if t == types.String && rt.TryReserve(uint64(len(from))) {
			return rt.Adopt(from), true
		}
	}
	return value.Cell{}, false
}

// QuickToGo is ToGo into an `any`, for void, strings and the types that are one word. It reports whether this is one.
func QuickToGo(t *types.Type, cells []value.Cell) (any, bool) {
	switch kind := t.Kind(); {
	case t == types.Void:
		return nil, true
	case t == types.Bool || t == types.I1:
		return cells[0].Word != 0, true
	case t == types.String:
		return strings.Clone(cells[0].Text()), true
	case kind == types.KindFloat:
		return cells[0].Float(), true
	case t == types.Rune:
		return rune(cells[0].Word), true
	case kind != types.KindInt || t.IsWide():
		return nil, false
	case t.Signed():
		return cells[0].Int(), true
	}
	return cells[0].Word, true
}

// fitsSigned and fitsUnsigned report whether a number is in the range of an integer type of at most 64 bits.
func fitsSigned(t *types.Type, n int64) bool {
	if n >= 0 {
		return fitsUnsigned(t, uint64(n))
	}
	return t.Signed() && n>>(t.Bits()-1) == -1
}

func fitsUnsigned(t *types.Type, n uint64) bool { return n>>(t.Bits()-count(t.Signed())) == 0 }

// liesAlike reports whether a Go slice and a list hold their elements as the same bytes, and any bytes are valid.
func liesAlike(slice reflect.Type, list *types.Type) bool {
	if slice.Kind() != reflect.Slice || list.Kind() != types.KindList {
		return false
	}
	g, t := slice.Elem(), list.Elem()
	return t.Kind() == types.KindInt && !t.IsWide() && t.Bits() == 8*int(g.Size()) && g != bigType && holdsNumber(g, t)
}

// bytesOf gives the memory of a slice's elements.
func bytesOf(slice reflect.Value) []byte {
	return unsafe.Slice((*byte)(slice.UnsafePointer()), uintptr(slice.Len())*slice.Type().Elem().Size())
}
