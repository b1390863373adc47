package walk_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"doir/internal/back/walk"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var oneInt = []*types.Type{types.I64}

func ints(n int64) []value.Cell { return []value.Cell{value.Int(n)} }

// defineSum gives the sum of 1 to n, by a recursion that is not in tail position.
func (p *program) defineSum() *core.Func {
	return p.define("sum", types.I64, oneInt, func(b *builder) {
		b.when(b.op("equal", b.args[0], integer(0)), func() { b.ret(integer(0)) })
		b.ret(b.op("add", b.args[0], b.call(b.self, b.op("subtract", b.args[0], integer(1)))))
	})
}

func wantInt(t *testing.T, m *walk.Machine, f *core.Func, arg int64, limits meter.Limits, want int64) {
	t.Helper()
	if got, err := m.Call(f, ints(arg), limits); err != nil || got[0].Int() != want {
		t.Fatalf("%s(%d): got %v, %v; want %d", f.Name, arg, got, err, want)
	}
}

func wantFault(t *testing.T, m *walk.Machine, f *core.Func, kind fault.Kind, message string) {
	t.Helper()
	_, err := m.Call(f, nil, meter.Limits{Steps: 1000})
	if got := failureOf(t, err); got.Kind != kind || !strings.Contains(got.Message, message) {
		t.Errorf("%s: got %v, want %q", f.Name, got.Fault, message)
	}
}

func TestLimits(t *testing.T) {
	var p program
	sum, m := p.defineSum(), p.machine()
	wantInt(t, m, sum, 100_000, meter.Limits{Depth: 100_000}, 5_000_050_000)
	exact := m.Steps()
	wantInt(t, m, sum, 100_000, meter.Limits{Steps: exact}, 5_000_050_000)
	for kind, limits := range map[fault.Kind]meter.Limits{
		fault.OutOfDepth: {Depth: 99_999}, fault.OutOfSteps: {Steps: exact - 1}, fault.OutOfMemory: {Memory: 1 << 20},
	} {
		if _, err := m.Call(sum, ints(100_000), limits); failureOf(t, err).Kind != kind {
			t.Errorf("%+v: got %v", limits, err)
		}
	}
	spin := p.define("spin", types.Void, nil, func(b *builder) { b.region(core.Loop, types.Never, func(*core.Node) {}) })
	wantFault(t, m, spin, fault.OutOfSteps, "1000 steps")
}

func TestCallsAllocateNothing(t *testing.T) {
	var p program
	sum, m := p.defineSum(), p.machine()
	allocations := func(n int64) float64 {
		return testing.AllocsPerRun(10, func() { wantInt(t, m, sum, n, meter.Limits{}, n*(n+1)/2) })
	}
	if few, many := allocations(1), allocations(40); many > few {
		t.Errorf("40 calls make %v allocations, and one makes %v", many, few)
	}
}

func TestTailCallKeepsStackMemoryAndUsesNoDepth(t *testing.T) {
	var p program
	down := p.define("down", types.I64, []*types.Type{types.I64, intPointer}, func(b *builder) {
		b.ret(b.either(b.op("equal", b.args[0], integer(0)), types.I64,
			func(r *core.Node) { b.exit(r, b.load(b.args[1])) },
			func(r *core.Node) {
				next := b.alloc(core.StackAlloc, types.I64)
				b.store(next, b.op("add", b.load(b.args[1]), integer(2)))
				b.exit(r, b.node(core.Copy, types.I64, b.call(b.self, b.op("subtract", b.args[0], integer(1)), next)))
			}))
	})
	start := p.define("start", types.I64, oneInt, func(b *builder) {
		b.ret(b.call(down, b.args[0], b.alloc(core.StackAlloc, types.I64)))
	})
	wantInt(t, p.machine(), start, 1000, meter.Limits{Depth: 1}, 2000)
}

func TestStackMemoryEndsWithItsOwner(t *testing.T) {
	var p program
	leak := p.define("leak", intPointer, nil, func(b *builder) { b.ret(b.alloc(core.StackAlloc, types.I64)) })
	afterCall := p.define("afterCall", types.I64, nil, func(b *builder) { b.ret(b.load(b.call(leak))) })
	afterFrame := p.define("afterFrame", types.I64, nil, func(b *builder) {
		b.ret(b.load(b.region(core.Block, intPointer, func(outer *core.Node) {
			b.region(core.Block, types.Never, func(frame *core.Node) {
				memory := b.alloc(core.StackAlloc, types.I64)
				frame.Frame, memory.Target = true, frame
				b.exit(outer, memory)
			})
		})))
	})
	for _, f := range []*core.Func{afterCall, afterFrame} {
		wantFault(t, p.machine(), f, fault.Mistake, "after its function returned")
	}
}

func TestFailureListsRealAndExpandedCalls(t *testing.T) {
	var p program
	var fault, call *core.Node
	inner := p.define("inner", types.I64, oneInt, func(b *builder) {
		fault = b.op("divide", integer(1), b.args[0])
		fault.Via = &core.Site{Call: source.Call{At: source.Span{Start: 100}, Callee: "a"}}
		fault.Via.Parent = &core.Site{Call: source.Call{At: source.Span{Start: 101}, Callee: "b"}}
		b.ret(fault)
	})
	outer := p.define("outer", types.I64, nil, func(b *builder) {
		call = b.node(core.CallValue, types.I64, inner.Value(), integer(0))
		call.Via = &core.Site{Call: source.Call{At: source.Span{Start: 102}, Callee: "c"}}
		b.ret(call)
	})
	_, err := p.machine().Call(outer, nil, meter.Limits{})
	want := []source.Call{fault.Via.Call, fault.Via.Parent.Call, {At: call.At, Callee: "inner"}, call.Via.Call}
	if got := failureOf(t, err); got.At != fault.At || !slices.Equal(got.Calls, want) {
		t.Errorf("got %+v, want %v", *got, want)
	}
}

func TestFaultsOfCalls(t *testing.T) {
	var p program
	quiet := p.define("quiet", types.Void, nil, func(*builder) {})
	launch := &core.Func{Name: "gpu.launch", Result: types.Void, Modifiers: syntax.Intrinsic}
	doing := func(build func(*builder)) *core.Func { return p.define("f", types.Void, nil, build) }
	launching := doing(func(b *builder) { b.call(launch) })
	deferring := doing(func(b *builder) { b.call(quiet).Modifiers = syntax.NoComptime })
	leaving := doing(func(b *builder) { b.apply(builtin.Lookup("terminate"), types.Never, integer(3)) })
	comingBack := doing(func(b *builder) { b.call(quiet).Type = types.Never })
	null := doing(func(b *builder) {
		b.node(core.CallValue, types.Void, core.NewConst(types.Func(types.Void), value.Cell{}))
	})

	comptime, running := walk.New(&p, nil), p.machine()
	wantFault(t, comptime, launching, fault.Effect, "`gpu.launch`")
	wantFault(t, comptime, deferring, fault.Effect, "calls `quiet`, which is `nocomptime`")
	wantFault(t, comptime, leaving, fault.Effect, "calls `terminate`")
	wantFault(t, running, launching, fault.Mistake, "the intrinsic `gpu.launch` has no implementation")
	wantFault(t, running, comingBack, fault.Mistake, core.CameBack)
	wantFault(t, running, null, fault.Mistake, "null")
	if _, err := comptime.Apply(deferring.Body.Nodes[0], meter.Limits{}); err != nil {
		t.Errorf("Apply heeds the node's own `nocomptime`: %v", err)
	}
	var exited *walk.Exited
	if _, err := running.Call(leaving, nil, meter.Limits{}); !errors.As(err, &exited) || exited.Status != 3 {
		t.Errorf("got %v, want exit status 3", err)
	}
}

func TestBodyMayUseTheMachine(t *testing.T) {
	var p program
	sum, m := p.defineSum(), p.machine()
	late := p.define("late", types.I64, oneInt, func(b *builder) { b.ret(b.args[0]) })
	outer := p.define("outer", types.I64, oneInt, func(b *builder) { b.ret(b.op("add", b.args[0], b.call(late, integer(1)))) })
	broken := errors.New("broken")
	p.onBody = func(*core.Func) error { return broken }
	if _, err := m.Call(outer, ints(0), meter.Limits{}); err != broken {
		t.Fatalf("got %v, want Body's error", err)
	}
	p.onBody = func(f *core.Func) error {
		if f == late {
			wantInt(t, m, sum, 1000, meter.Limits{}, 500_500)
		}
		return nil
	}
	wantInt(t, m, outer, 41, meter.Limits{Steps: 10, Depth: 1}, 42)
}

func TestLongBody(t *testing.T) {
	const length = 300_000
	var p program
	f := p.define("long", types.I64, oneInt, func(b *builder) {
		x := b.args[0]
		for range length {
			x = b.op("add", x, b.args[0])
		}
		b.ret(x)
	})
	wantInt(t, p.machine(), f, 1, meter.Limits{}, length+1)
}

func BenchmarkApply(b *testing.B) {
	build := builder{program: &program{}}
	n, m := build.op("add", integer(1), integer(2)), walk.New(build.program, nil)
	for b.Loop() {
		if _, err := m.Apply(n, meter.Limits{Steps: 1000}); err != nil {
			b.Fatal(err)
		}
	}
}
