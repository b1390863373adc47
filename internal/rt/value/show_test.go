package value

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/x448/float16"

	"doir/internal/rt/fault"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
)

// stopped runs f, and gives the panic of type P that stops it, or P's zero.
func stopped[P *fault.Fault | fault.Abort](f func()) (reason P) {
	defer func() {
		if caught := recover(); caught != nil {
			reason = caught.(P)
		}
	}()
	f()
	return reason
}

func show(t *types.Type, cells ...Cell) string { return string(new(Runtime).Show(nil, t, cells)) }

func TestShowScalars(t *testing.T) {
	for _, c := range []struct {
		t    *types.Type
		cell Cell
		want string
	}{
		{types.U64, Int(-1), "18446744073709551615"}, {types.I64, Int(-1), "-1"}, {types.Int(100, true), Cell{}, "0"},
		{types.F64, Float(1e21), "1e+21"}, {types.F64, Float(1e20), "100000000000000000000.0"}, {types.F64, Float(1e-7), "1e-07"},
		{types.F32, Float(float64(float32(1e-6))), "0.000001"}, {types.F32, Float(float64(float32(0.1))), "0.1"},
		{types.F16, Float(Round(types.F16, -0.1)), "-0.1"}, {types.F16, Float(0x1p-24), "6e-08"}, {types.F16, Float(0x1p-6), "0.01563"},
		{types.Bool, Truth(true), "true"}, {types.Rune, Int('λ'), "λ"}, {types.Meta, Type(types.U8), "u8"},
		{types.Func(types.U8), Cell{}, "null"}, {types.Func(types.U8), Int(1), "u8()"},
	} {
		if got := show(c.t, c.cell); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestEveryHalfReadsBackAndTiesGoToEven(t *testing.T) {
	half := func(bits uint16) float64 { return float64(float16.Frombits(bits).Float32()) }
	for bits := range uint16(0x7BFF) {
		low, high := half(bits), half(bits+1)
		if back, _ := strconv.ParseFloat(show(types.F16, Float(high)), 64); Round(types.F16, back) != high {
			t.Fatalf("%v reads back as %v", high, back)
		}
		tie := (low + high) / 2
		if Round(types.F16, tie) != half(bits+bits&1) ||
			Round(types.F16, math.Nextafter(tie, low)) != low || Round(types.F16, math.Nextafter(tie, high)) != high {
			t.Fatalf("wrong rounding around %v", tie)
		}
	}
}

func TestQuote(t *testing.T) {
	if got, want := Quote("a\\\"\n\r\t\x00\x1b\x7f\xffλ\uFFFD"), `"a\\\"\n\r\t\0\x1b\x7f\xffλ`+"\uFFFD\""; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTextIsQuotedInsideAStruct(t *testing.T) {
	optional := types.Union(types.String, types.Void)
	record := types.Struct("R", func() []types.Field {
		return []types.Field{{Name: "a", Type: optional}, {Name: "b", Type: types.Pointer(types.U8)}, {Name: "c", Type: types.Void}}
	})
	if got := show(record, Int(1), Text("x\n"), Pointer(Literal("y"))); got != `{a: "x\n", b: "y", c: {}}` {
		t.Error(got)
	}
	if got := show(optional, Int(1), Text("x")); got != "x" {
		t.Error(got)
	}
}

// chain makes nodes whose `l`, and if shared also `r`, points to the next.
func chain(length int, shared bool) (pointer *types.Type, first, last Cell) {
	node := types.Struct("Node", func() []types.Field { return []types.Field{{Name: "l", Type: pointer}, {Name: "r", Type: pointer}} })
	pointer = types.Pointer(node)
	rt, allocator := new(Runtime), NewAllocator(node)
	last = Pointer(allocator.Heap(rt, 1))
	first = last
	for range length - 1 {
		links := []Cell{first, {}}
		if shared {
			links[1] = first
		}
		first = Pointer(allocator.Heap(rt, 1))
		rt.Store(first, node, links)
	}
	return pointer, first, last
}

func TestShowLinkedData(t *testing.T) {
	pointer, first, last := chain(2, true)
	if got := show(pointer, first); got != "{l: {l: null, r: null}, r: {l: null, r: null}}" {
		t.Error(got)
	}
	new(Runtime).Store(last, pointer.Elem(), []Cell{{}, first})
	for want, p := range map[string]Cell{"cycle": first, "null": {}} {
		if fault := stopped[*fault.Fault](func() { show(pointer, p) }); fault == nil || !strings.Contains(fault.Message, want) {
			t.Errorf("want a fault about %s, got %v", want, fault)
		}
	}
	const long = 200_000
	pointer, first, _ = chain(long, false)
	if got := strings.Count(show(pointer, first), "{"); got != long {
		t.Errorf("%d nodes shown", got)
	}
}

func TestLimitsStopSharedData(t *testing.T) {
	pointer, first, _ := chain(60, true)
	for want, limits := range map[fault.Kind]meter.Limits{fault.OutOfMemory: {Memory: 1 << 16}, fault.OutOfSteps: {Steps: 10_000}} {
		rt := &Runtime{Meter: meter.Meter{Limits: limits}}
		if fault := stopped[*fault.Fault](func() { rt.Show(nil, pointer, []Cell{first}) }); fault == nil || fault.Kind != want {
			t.Errorf("with %+v: %v", limits, fault)
		}
	}
}
