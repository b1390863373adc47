package value_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
	"doir/internal/testing/programtest"
)

func TestMain(m *testing.M) { programtest.RunSeeded(m, 200) }

// item is a way to keep a small number as a value of some type, and to read it back.
type item struct {
	typ   *types.Type
	cells func(n int) []value.Cell
}

var pair = types.Struct("Pair", func() []types.Field {
	return []types.Field{{Name: "n", Type: types.I64}, {Name: "s", Type: types.String}}
})

func letters(n int) value.Cell { return value.Text(string(rune('ą' + n))) }

// digits gives ASCII strings in order, of many lengths, some of which differ in one byte.
func digits(n int) value.Cell {
	return value.Text(strings.Repeat("44", (n+20)/4) + strconv.Itoa((n+20)%4))
}

var items = []item{
	{types.Int(8, true), func(n int) []value.Cell { return []value.Cell{value.Int(int64(n))} }},
	{types.Int(27, true), func(n int) []value.Cell { return []value.Cell{value.Int(int64(n) << 19)} }},
	{types.F64, func(n int) []value.Cell { return []value.Cell{value.Float(float64(n) / 4)} }},
	{types.String, func(n int) []value.Cell { return []value.Cell{letters(n)} }},
	{types.String, func(n int) []value.Cell { return []value.Cell{digits(n)} }},
	{types.I64, func(n int) []value.Cell { return []value.Cell{value.Int(int64(n))} }},
	{types.I64, func(n int) []value.Cell { return []value.Cell{value.Int(int64(n + 20))} }},
	{types.Rune, func(n int) []value.Cell { return []value.Cell{value.Int(int64(n+20)*int64(n+20)/16 + int64(n+20))} }},
	{pair, func(n int) []value.Cell { return []value.Cell{value.Int(int64(max(n, 0))), digits(min(n, 0))} }},
	{pair, func(n int) []value.Cell { return []value.Cell{value.Int(int64(n % 2)), letters(n)} }},
}

func drawItem(t *rapid.T) item { return items[rapid.IntRange(0, len(items)-1).Draw(t, "type")] }

func drawNumber(t *rapid.T) int { return rapid.IntRange(-20, 20).Draw(t, "n") }

func (it item) mustBe(t *rapid.T, cells []value.Cell, n int) {
	if rt := (&value.Runtime{}); !rt.Equal(it.typ, cells[:it.typ.Cells()], it.cells(n)) {
		t.Fatalf("got %s, want %s", rt.Show(nil, it.typ, cells), rt.Show(nil, it.typ, it.cells(n)))
	}
}

func TestListsFollowAModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		it, rt := drawItem(t), &value.Runtime{}
		typ, lists := types.List(it.typ), value.ListsOf(it.typ)
		list, model := lists.New(rt, 0), []int{}
		index := func(t *rapid.T, from int) int { return rapid.IntRange(from, len(model)).Draw(t, "index") }
		t.Repeat(map[string]func(*rapid.T){
			"append": func(t *rapid.T) {
				n := drawNumber(t)
				lists.Append(rt, list, it.cells(n))
				model = append(model, n)
			},
			"serve as a queue": func(t *rapid.T) {
				for n := range 20 {
					lists.Append(rt, list, it.cells(n))
					model = append(model, n)
				}
				out := make([]value.Cell, it.typ.Cells())
				for range rapid.IntRange(0, 20).Draw(t, "served") {
					lists.Remove(rt, list, 0, out)
					it.mustBe(t, out, model[0])
					model = model[1:]
				}
			},
			"insert": func(t *rapid.T) {
				i, n := index(t, 0), drawNumber(t)
				lists.Insert(rt, list, int64(i), it.cells(n))
				model = slices.Insert(model, i, n)
			},
			"remove": func(t *rapid.T) {
				if i, out := index(t, 0), make([]value.Cell, it.typ.Cells()); i < len(model) {
					lists.Remove(rt, list, int64(i), out)
					it.mustBe(t, out, model[i])
					model = slices.Delete(model, i, i+1)
				}
			},
			"slice": func(t *rapid.T) {
				lo := index(t, 0)
				hi := index(t, lo)
				list, model = lists.Slice(rt, list, int64(lo), int64(hi)), model[lo:hi]
			},
			"reverse": func(*rapid.T) {
				lists.Reverse(rt, list)
				slices.Reverse(model)
			},
			"sort": func(*rapid.T) {
				if it.typ != pair {
					lists.Sort(rt, list)
					slices.Sort(model)
				}
			},
			"": func(t *rapid.T) { checkItems(t, it, typ, list, model) },
		})
	})
}

func checkItems(t *rapid.T, it item, typ *types.Type, collection value.Cell, model []int) {
	got := slices.Collect(value.Items(typ, collection))
	if len(got) != len(model) || value.Len(typ, collection) != len(model) {
		t.Fatalf("%d items and a length of %d, want %d", len(got), value.Len(typ, collection), len(model))
	}
	for i, n := range model {
		it.mustBe(t, got[i], n)
	}
}

func TestMapsFollowAModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		key, held, rt := drawItem(t), drawItem(t), &value.Runtime{}
		typ := types.Map(key.typ, held.typ)
		tables, table := value.TablesOf(typ), value.NewCollection(rt, typ, 0, nil)
		order, model := []int{}, map[int]int{}
		t.Repeat(map[string]func(*rapid.T){
			"set some": func(t *rapid.T) {
				for range rapid.IntRange(1, 12).Draw(t, "count") {
					k, v := drawNumber(t), drawNumber(t)
					tables.Set(rt, table, append(key.cells(k), held.cells(v)...))
					if model[k] = v; !slices.Contains(order, k) {
						order = append(order, k)
					}
				}
			},
			"remove some": func(t *rapid.T) {
				for k := drawNumber(t); k <= 20; k += 2 {
					tables.Remove(rt, table, key.cells(k))
					delete(model, k)
					order = slices.DeleteFunc(order, func(other int) bool { return other == k })
				}
			},
			"": func(t *rapid.T) {
				checkItems(t, key, typ, table, order)
				for k := -20; k <= 20; k++ {
					cells, found := tables.Find(rt, table, key.cells(k))
					if want, there := model[k]; found != there {
						t.Fatalf("key %d found: %v", k, found)
					} else if found {
						held.mustBe(t, cells, want)
					}
				}
			},
		})
	})
}

func TestRunesAreIndexedAsGoDecodesThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Repeat(rapid.String().Draw(t, "text"), rapid.IntRange(1, 20).Draw(t, "times")) + string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes"))
		cell, index := value.Text(text), 0
		for offset := range text + "." {
			if got := cell.Offset(index); got != offset {
				t.Fatalf("rune %d is at %d, want %d", index, got, offset)
			}
			index++
		}
		if cell.Runes() != index-1 {
			t.Fatalf("%d runes, want %d", cell.Runes(), index-1)
		}
	})
}

func TestSlicesOfSlicesKeepTheirRunes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		unit := rapid.String().Draw(t, "text") + string(rapid.SliceOfN(rapid.Byte(), 0, 4).Draw(t, "bytes"))
		piece := value.Text(strings.Repeat(unit, rapid.IntRange(1, 200).Draw(t, "times")))
		for range 4 {
			fresh := value.Text(piece.Text())
			lo := rapid.IntRange(0, fresh.Runes()/2).Draw(t, "lo")
			hi := fresh.Runes() - rapid.IntRange(0, fresh.Runes()/2).Draw(t, "dropped")
			want := value.Text(fresh.Text()[fresh.Offset(lo):fresh.Offset(hi)])
			piece = piece.Slice(lo, hi)
			if piece.Text() != want.Text() || piece.Word != want.Word || piece.Runes() != want.Runes() {
				t.Fatalf("got %q with %d runes, want %q with %d", piece.Text(), piece.Runes(), want.Text(), want.Runes())
			}
			for i := range want.Runes() + 1 {
				if piece.Offset(i) != want.Offset(i) {
					t.Fatalf("rune %d is at %d, want %d", i, piece.Offset(i), want.Offset(i))
				}
			}
		}
	})
}
