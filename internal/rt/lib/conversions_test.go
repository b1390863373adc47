package lib

import (
	"math"
	"testing"

	"github.com/x448/float16"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func TestEveryHalfHasItsBits(t *testing.T) {
	decode := Bind("bitcast", Call{Args: []*types.Type{types.Int(16, false), types.Meta}, Result: types.F16}).Scalar
	encode := Bind("bitcast", Call{Args: []*types.Type{types.F16, types.Meta}, Result: types.Int(16, false)}).Scalar
	var rt value.Runtime
	var none value.Cell
	for bits := range uint64(1 << 16) {
		half, want := decode(&rt, value.Cell{Word: bits}, none, none), float64(float16.Frombits(uint16(bits)).Float32())
		if half.Word != math.Float64bits(want) && !(math.IsNaN(want) && math.IsNaN(half.Float())) {
			t.Fatalf("%#x is read as %v, want %v", bits, half.Float(), want)
		}
		if back := encode(&rt, half, none, none).Word; back != bits {
			t.Fatalf("%#x comes back as %#x", bits, back)
		}
	}
}
