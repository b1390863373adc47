package walk_test

import (
	"testing"

	"doir/internal/back/walk"
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func TestNarrowMemberThroughItsOwnPointer(t *testing.T) {
	i8 := types.Int(8, true)
	small := types.Struct("Small", func() []types.Field {
		return []types.Field{{Name: "a", Type: i8}, {Name: "b", Type: i8}}
	})
	var p program
	decrement := p.define("decrement", types.Void, []*types.Type{types.Pointer(i8)}, func(b *builder) {
		b.store(b.args[0], b.op("subtract", b.load(b.args[0]), core.NewConst(i8, value.Int(1))))
	})
	f := p.define("f", small, nil, func(b *builder) {
		whole := b.alloc(core.HeapAlloc, small)
		b.call(decrement, b.memberPointer(whole, 1))
		b.ret(b.load(whole))
	})
	agree(t, p.machine(), f, nil, "a member of type i8")
}

func TestUnions(t *testing.T) {
	optional := types.Union(types.I64, types.Void)
	var p program
	getting := func(held *core.Node) *core.Func {
		return p.define("get", types.I64, nil, func(b *builder) {
			slot := b.alloc(core.StackAlloc, optional)
			b.store(slot, b.node(core.Convert, optional, held))
			payload := b.node(core.UnionGet, types.I64, b.load(slot), core.TypeConst(types.I64))
			b.store(slot, b.node(core.Convert, optional, integer(9)))
			b.when(b.node(core.UnionIs, types.I1, b.load(slot), core.TypeConst(types.Void)), func() { b.ret(integer(0)) })
			b.ret(payload)
		})
	}
	if got, err := p.machine().Run(getting(integer(5)).Body, types.I64, meter.Limits{}); err != nil || got[0].Int() != 5 {
		t.Errorf("got %v, %v; want 5", got, err)
	}
	wantFault(t, p.machine(), getting(core.Nothing), fault.Mistake, "holds `void`")
}

func TestGlobalsBelongToOneRun(t *testing.T) {
	global := core.NewConst(intPointer, (&value.Global{Elem: types.I64, Count: 1}).Address())
	var p program
	bump := p.define("bump", types.I64, oneInt, func(b *builder) {
		b.store(global, b.op("add", b.load(global), b.args[0]))
		b.ret(b.load(global))
	})
	m := p.machine()
	wantInt(t, m, bump, 2, meter.Limits{}, 2)
	wantInt(t, m, bump, 2, meter.Limits{}, 4)
	wantInt(t, p.machine(), bump, 2, meter.Limits{}, 2)
	read := p.define("read", types.I64, nil, func(b *builder) { b.ret(b.load(global)) })
	wantFault(t, walk.New(&p, nil), read, fault.Effect, "global")
}

func TestArrayOfAnAggregateIsReadOnly(t *testing.T) {
	var p program
	f := p.define("f", types.Void, nil, func(b *builder) {
		array := b.node(core.Make, intPointer, integer(2), integer(3))
		second := b.load(b.node(core.Offset, intPointer, array, integer(1)))
		b.when(b.op("equal", second, integer(3)), func() { b.store(array, b.op("add", b.load(array), second)) })
	})
	wantFault(t, p.machine(), f, fault.Mistake, "read-only")
}
