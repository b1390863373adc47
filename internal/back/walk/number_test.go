package walk_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"doir/internal/back/walk"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var numberTypes = []*types.Type{
	types.I1, types.Int(1, false), types.Int(2, true), types.Int(8, true), types.U8, types.Int(13, true),
	types.Int(16, true), types.Int(16, false), types.Int(32, true), types.Int(32, false), types.Int(55, true),
	types.Int(63, false), types.I64, types.U64, types.F16, types.F32, types.F64,
}

// sample gives a number that is often at an edge.
func sample(random *rand.Rand, t *types.Type) value.Cell {
	if t.Kind() == types.KindFloat {
		edges := []float64{
			0, 1, 0.5, 0.1, 3, 127.9, 128, 129, 256, 65504, 1 << 31, 1 << 54, 1 << 63, 1 << 64, 1e300, 5e-324,
			math.Inf(1), math.NaN(), random.NormFloat64() * 100,
		}
		c := value.Float(value.Round(t, edges[random.IntN(len(edges))]))
		c.Word ^= random.Uint64() & (1 << 63)
		return c
	}
	small := random.Uint64N(5) - 2
	edges := []uint64{small, random.Uint64N(70), 1<<(t.Bits()-1) + small, 1<<random.IntN(64) + small, random.Uint64() >> random.IntN(64), random.Uint64()}
	return value.Cell{Word: value.Wrap(t, edges[random.IntN(len(edges))])}
}

// agree checks a function's words, or its fault and the place of that, against the reference.
func agree(t *testing.T, m *walk.Machine, f *core.Func, args []value.Cell, what string) {
	t.Helper()
	var r reference
	want, fault := r.run(f, args)
	got, err := m.Call(f, args, meter.Limits{})
	if m.TapesAll {
		what += ", on a tape,"
	}
	if fault != nil {
		if err == nil || failureOf(t, err).Fault != *fault || failureOf(t, err).At != r.at {
			t.Fatalf("%s %x: got %x, %#v; want %q at %v", what, args, got, err, fault.Message, r.at)
		}
		return
	}
	if err != nil || len(got) != len(want) {
		t.Fatalf("%s %x: got %x, %#v; want %x", what, args, got, err, want)
	}
	for i := range want {
		if got[i].Word != want[i].Word {
			t.Fatalf("%s %x: got %x, want %x", what, args, got, want)
		}
	}
}

// shaped gives an operand in one of the ways that have closures of their own.
func shaped(b *builder, random *rand.Rand, param *core.Node) *core.Node {
	t, constant := param.Type, core.NewConst(param.Type, sample(random, param.Type))
	inner := []string{"add", "subtract", "multiply", "min", "and", "shift.left", "shift.right", "remainder"}
	if t.Kind() == types.KindFloat {
		inner = inner[:4]
	}
	switch random.IntN(6) {
	case 0:
		return constant
	case 1:
		p := b.alloc(core.HeapAlloc, t)
		b.store(p, param)
		return b.load(p)
	case 2:
		return b.op(inner[random.IntN(len(inner))], param, constant)
	case 3:
		return b.op(inner[random.IntN(len(inner))], param, b.args[0])
	}
	return param
}

// deliver returns x in one of the ways that have closures of their own.
func deliver(b *builder, random *rand.Rand, x *core.Node) {
	zero, one := core.NewConst(x.Type, value.Truth(false)), core.NewConst(x.Type, value.Truth(true))
	switch way := random.IntN(5); {
	case way == 0:
		p := b.alloc(core.HeapAlloc, x.Type)
		b.store(p, x)
		x = b.load(p)
	case way == 1:
		x = b.op("negate", x)
	case way == 2 && x.Type == types.I1:
		b.when(x, func() { b.ret(one) })
		x = zero
	case way == 3:
		b.alloc(core.HeapAlloc, x.Type, b.node(core.Convert, types.I64, b.op("less", x, x)))
	}
	b.ret(x)
}

func isOnNumbers(b *core.Builtin) bool {
	if b.Op == core.Native {
		return (b.Where == core.Bits || b.Where == core.Floats) && strings.Contains(b.Signature, "(T a") || b == builtin.SaturatingCast
	}
	return b.Op >= core.Add && b.Op <= core.Cast && b.Form == core.NoForm
}

func TestNumbersAgreeWithTheBuiltins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, builtin := range builtin.All() {
		for _, typ := range numberTypes {
			if !isOnNumbers(builtin) || !builtin.Where.Has(typ) || builtin.Name == "bits.swap_bytes" && typ.Bits()%8 != 0 {
				continue
			}
			for range 150 {
				tryBuiltin(t, random, builtin, typ)
			}
		}
	}
}

func tryBuiltin(t *testing.T, random *rand.Rand, builtin *core.Builtin, typ *types.Type) {
	var p program
	f := p.define("f", nil, []*types.Type{typ, typ}, func(b *builder) {
		var result *core.Node
		x := shaped(b, random, b.args[0])
		switch to := numberTypes[random.IntN(len(numberTypes))]; {
		case builtin.Op == core.Cast:
			result = b.apply(builtin, to, x, core.TypeConst(to))
		case builtin.Name == "cast.saturating":
			to = types.Int(1+random.IntN(64), random.IntN(2) == 0)
			result = b.apply(builtin, to, x, core.TypeConst(to))
		case len(builtin.Parsed().Params) == 1:
			result = b.op(builtin.Name, x)
		default:
			result = b.op(builtin.Name, x, shaped(b, random, b.args[1]))
		}
		b.self.Result = result.Type
		deliver(b, random, result)
	})
	for _, m := range p.machines() {
		for range 8 {
			agree(t, m, f, []value.Cell{sample(random, typ), sample(random, typ)}, fmt.Sprint(builtin.Name, " on ", typ, " to ", f.Result))
		}
	}
}
