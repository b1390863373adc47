package image_test

import (
	"math"
	"math/big"
	"testing"

	"doir/internal/rt/image"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// roundTrip gives a value and its type as a built program has them.
func roundTrip(rt *value.Runtime, t *types.Type, cells ...value.Cell) (*types.Type, []value.Cell) {
	var w image.Writer
	w.Constant(types.String, []value.Cell{value.Text("before")})
	first, number := w.Constant(t, cells), w.Type(t)
	read := image.Read(string(w.Bytes()), rt)
	return read.Types[number], read.Cells[first:]
}

func structOf(name string, fields func(self *types.Type) []types.Field) (t *types.Type) {
	t = types.Struct(name, func() []types.Field { return fields(t) })
	return t
}

func TestValuesComeBack(t *testing.T) {
	var rt value.Runtime
	pair := structOf("Pair", func(*types.Type) []types.Field {
		return []types.Field{{Name: "none", Type: types.Void}, {Name: "n", Type: types.Int(5, true)}, {Name: "s", Type: types.String}}
	})
	either, list, table := types.Union(types.Void, pair, types.Rune), types.List(types.I64), types.Map(types.String, types.List(types.I64))
	numbers, named := value.NewCollection(&rt, list, 0, nil), value.NewCollection(&rt, table, 0, nil)
	value.ListsOf(types.I64).Append(&rt, numbers, []value.Cell{value.Int(math.MinInt64)})
	for _, key := range []string{"z", "a"} {
		value.TablesOf(table).Set(&rt, named, []value.Cell{value.Text(key), numbers})
	}
	for _, c := range []struct {
		t     *types.Type
		cells []value.Cell
	}{
		{types.U64, []value.Cell{{Word: math.MaxUint64}}},
		{types.F64, []value.Cell{{Word: 1 << 63}}},
		{types.Int(200, true), []value.Cell{value.Wide(new(big.Int).Lsh(big.NewInt(-3), 150))}},
		{types.String, []value.Cell{value.Text("é\x00\n")}},
		{types.Meta, []value.Cell{value.Type(types.Func(types.Pointer(pair), types.Set(types.Rune)))}},
		{structOf("Link", func(self *types.Type) []types.Field { return []types.Field{{Name: "next", Type: types.Pointer(self)}} }), []value.Cell{{}}},
		{either, []value.Cell{value.Int(int64(either.Tag(pair))), value.Int(-16), value.Text("s")}},
		{either, []value.Cell{value.Int(int64(either.Tag(types.Rune))), value.Int('x'), {}}},
		{table, []value.Cell{named}},
	} {
		want := string(rt.Inspect(nil, c.t, c.cells))
		typ, cells := roundTrip(&rt, c.t, c.cells...)
		if got := string(rt.Inspect(nil, typ, cells)); got != want || typ.String() != c.t.String() || len(cells) != len(c.cells) {
			t.Errorf("%s of `%s` comes back as %s of `%s`, in %d cells", want, c.t, got, typ, len(cells))
		}
	}
}

func TestCyclesAndMemberPointersKeepTheirTargets(t *testing.T) {
	var rt value.Runtime
	node := structOf("Node", func(self *types.Type) []types.Field {
		return []types.Field{{Name: "next", Type: types.Pointer(self)}, {Name: "n", Type: types.I64}, {Name: "own", Type: types.Pointer(types.I64)}}
	})
	p := value.Pointer(value.NewAllocator(node).Heap(&rt, 1))
	rt.Store(p, node, []value.Cell{p, value.Int(7), value.MemberPointer(p, node, 1)})
	if err := value.Freeze(types.Pointer(node), []value.Cell{p}); err != nil {
		t.Fatal(err)
	}
	pointer, cells := roundTrip(&rt, types.Pointer(node), p)
	members, n := make([]value.Cell, 3), make([]value.Cell, 1)
	rt.Load(cells[0], pointer.Elem(), members)
	rt.Load(members[2], types.I64, n)
	if cells[0] == p || members[0] != cells[0] || n[0].Word != 7 || !value.IsStatic(pointer, cells) {
		t.Errorf("the node at %v holds %v, and its member is %d", cells[0], members, n[0].Word)
	}
}
