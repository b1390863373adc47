package walk

import (
	"math"
	"unsafe"

	"doir/internal/rt/value"
)

// frame points to a call's cells in the stack: a header, the parameters, and the other slots.
// The header's Ref is the call's site. Its Word is zero, and serves as the index of an access that has none.
//
// After the slots lies the frame of the next call, where its caller writes the arguments.
type frame struct{ base unsafe.Pointer }

// slot is a cell's distance from the start of its frame, in bytes.
type slot uintptr

const (
	cellSize       = slot(value.CellSize)
	firstParameter = cellSize
)

func slots(cells int) slot { return slot(cells) * cellSize }

type (
	// step runs a statement, and gives the next with its frame. Nil ends the run.
	step func(frame) (step, frame)

	wordExpr func(frame) uint64
	// A floatExpr's NaN may have any bits: see arith.FloatBits.
	floatExpr func(frame) float64
	cellExpr  func(frame) value.Cell
)

func (fp frame) at(s slot) unsafe.Pointer { return unsafe.Add(fp.base, s) }
func (fp frame) word(s slot) *uint64      { return (*uint64)(unsafe.Add(fp.base, s)) }
func (fp frame) float(s slot) float64     { return *(*float64)(unsafe.Add(fp.base, s)) }
func (fp frame) cell(s slot) *value.Cell  { return (*value.Cell)(unsafe.Add(fp.base, s)) }
func (fp frame) address() uintptr         { return uintptr(fp.base) }

func (fp frame) cells(s slot, count int) []value.Cell { return unsafe.Slice(fp.cell(s), count) }

// push starts the frame of a call.
func (fp frame) push(site *callSite) frame {
	callee := frame{unsafe.Add(fp.base, site.distance)}
	*callee.cell(0) = value.Cell{Ref: unsafe.Pointer(site)}
	return callee
}

func (fp frame) caller() (*callSite, frame) {
	site := (*callSite)(fp.cell(0).Ref)
	return site, frame{unsafe.Add(fp.base, -int(site.distance))}
}

func (fp frame) setFloat(s slot, f float64) { storeFloat(unsafe.Add(fp.base, s), f) }

// storeFloat writes the result of arithmetic.
func storeFloat(to unsafe.Pointer, f float64) {
	if !math.IsNaN(f) {
		*(*float64)(to) = f
	} else {
		*(*uint64)(to) = value.NaN
	}
}
