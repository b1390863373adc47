package built

import (
	"math"
	"unsafe"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Refusal raises the fault of an access that failed its test, to memory that has no slow path.
// Its caller writes `panic(Refusal(…))`, which tells Go that nothing needs saving across the call.
func Refusal(p value.Cell, write bool) *fault.Fault {
	RT.Locate(p, 0, write)
	panic(lacksSlowPath)
}

const lacksSlowPath = "an access has a slow path that the code lacks"

// Locate is the slow path to an element that is made of cells.
func Locate(p value.Cell, stride uintptr, write bool) unsafe.Pointer {
	address, _ := RT.Locate(p, stride, write)
	return address
}

// Load is the slow path of reading a packed number.
func Load(p value.Cell, t *types.Type) uint64 {
	var out [1]value.Cell
	RT.Load(p, t, out[:])
	return out[0].Word
}

// Store is the slow path of writing one.
func Store(p value.Cell, t *types.Type, word uint64) { RT.Store(p, t, []value.Cell{{Word: word}}) }

// Canonical gives the result of arithmetic the bits that DOIR's has. That is put off until they can be seen.
func Canonical(f float64) float64 {
	// Only a NaN fails this, which takes one branch. Calls of package math would keep Go from expanding it in a large function.
	if f >= lowest {
		return f
	}
	return nan
}

var lowest, nan = math.Inf(-1), math.Float64frombits(value.NaN)
