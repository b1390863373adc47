package value

import (
	"math"
	"math/big"
	"testing"

	"doir/internal/rt/types"
)

func TestConverter(t *testing.T) {
	i8, i100 := types.Int(8, true), types.Int(100, true)
	narrow, wide := types.Union(i8, types.F32), types.Union(i100, types.F64, types.Void)
	text := types.Union(types.String, types.Void)
	for _, c := range []struct {
		from, to *types.Type
		in       []Cell
		want     string
	}{
		{i8, i100, []Cell{Int(-5)}, "-5"},
		{types.U64, i100, []Cell{Int(-1)}, "18446744073709551615"},
		{types.Bool, types.F16, []Cell{Truth(true)}, "1.0"},
		{types.Bool, i100, []Cell{Truth(true)}, "1"},
		{types.F64, types.Bool, []Cell{{Word: NaN}}, "false"},
		{types.F64, types.Bool, []Cell{Float(math.Copysign(0, -1))}, "false"},
		{i100, types.Bool, []Cell{{Word: 9}}, "false"},
		{types.Pointer(types.U8), text, []Cell{Pointer(Literal("a\x00b"))}, "a"},
		{types.Void, wide, nil, "{}"},
		{narrow, wide, []Cell{Int(0), Int(-3)}, "-3"},
		{narrow, wide, []Cell{Int(1), Float(2.5)}, "2.5"},
		{wide, types.Bool, []Cell{Int(0), Int(7)}, "false"},
		{wide, types.I1, []Cell{Int(2), Float(0)}, "0"},
		{text, types.Bool, []Cell{Int(1), Text("")}, "true"},
	} {
		out := make([]Cell, c.to.Cells())
		if convert := Converter(c.from, c.to); convert.Scalar != nil {
			out[0] = convert.Scalar(new(Runtime), c.in[0], Cell{}, Cell{})
		} else {
			convert.General(new(Runtime), c.in, out)
		}
		if got := show(c.to, out...); got != c.want {
			t.Errorf("%s to %s: got %s, want %s", c.from, c.to, got, c.want)
		}
	}
}

func TestCountSaturates(t *testing.T) {
	i200 := types.Int(200, true)
	if Count(types.U64, Int(-1)) != 1<<62 || Count(types.I64, Int(math.MinInt64)) != -1<<62 ||
		Count(i200, Wide(new(big.Int).Lsh(big.NewInt(-1), 100))) != -1<<62 || Count(i200, Wide(big.NewInt(-4))) != -4 {
		t.Error("wrong count")
	}
}

func TestEqualIgnoresJunk(t *testing.T) {
	rt, optional := new(Runtime), types.Union(types.F64, types.Void)
	record := types.Struct("R", func() []types.Field {
		return []types.Field{{Name: "a", Type: optional}, {Name: "b", Type: types.String}}
	})
	for i, c := range []struct {
		a, b []Cell
		want bool
	}{
		{[]Cell{Int(0), Int(1), Text("é")}, []Cell{Int(0), Int(2), Text("é")}, true},
		{[]Cell{Int(0), Int(0), Text("a")}, []Cell{Int(0), Int(0), Text("b")}, false},
		{[]Cell{Int(0), Int(0), {}}, []Cell{Int(1), Int(0), {}}, false},
		{[]Cell{Int(1), Float(0), {}}, []Cell{Int(1), Float(math.Copysign(0, -1)), {}}, true},
		{[]Cell{Int(1), {Word: NaN}, {}}, []Cell{Int(1), {Word: NaN}, {}}, false},
	} {
		if rt.Equal(record, c.a, c.b) != c.want {
			t.Errorf("case %d: want %v", i, c.want)
		}
	}
}
