package lib

import (
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var tables = family{
	"map.length":   bindTableLength,
	"map.get":      bindMapGet,
	"map.find":     bindMapFind,
	"map.set":      changingTable((*value.Tables).Set),
	"map.contains": bindContains,
	"map.remove":   changingTable((*value.Tables).Remove),
	"map.keys":     listing(false),
	"map.values":   listing(true),
	"set.length":   bindTableLength,
	"set.add":      changingTable((*value.Tables).Set),
	"set.contains": bindContains,
	"set.remove":   changingTable((*value.Tables).Remove),
	"set.items":    listing(false),
}

func tablesOf(call Call) *value.Tables { return value.TablesOf(call.Args[0]) }

func bindTableLength(call Call) value.Native {
	t := call.Args[0]
	return unary(func(_ *value.Runtime, table value.Cell) value.Cell { return value.Int(int64(value.Len(t, table))) })
}

func bindMapGet(call Call) value.Native {
	ts, key := tablesOf(call), call.Args[1]
	get := func(rt *value.Runtime, m value.Cell, k []value.Cell) []value.Cell {
		held, found := ts.Find(rt, m, k)
		if !found {
			panic(fault.Labelledf("key", "the map has no key %s", rt.Describe(key, k)))
		}
		return held
	}
	if call.isScalar() && call.Result != types.Void {
		k := make([]value.Cell, 1)
		return value.Native{Scalar: func(rt *value.Runtime, m, wanted, _ value.Cell) value.Cell {
			k[0] = wanted
			held := get(rt, m, k)[0]
			k[0].Ref = nil
			return held
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { copy(out, get(rt, in[0], in[1:])) }}
}

func bindMapFind(call Call) value.Native {
	ts, held := tablesOf(call), call.Args[0].Elem()
	wrap := func(_ *value.Runtime, in, out []value.Cell) {
		out[0].Word = 1
		value.Copy(out[1:1+len(in)], in, true)
	}
	if held == types.Void {
		return value.Native{General: func(*value.Runtime, []value.Cell, []value.Cell) {}}
	}
	if held.Kind() == types.KindUnion {
		wrap = general(value.Converter(held, call.Result))
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		cells, found := ts.Find(rt, in[0], in[1:])
		if found {
			wrap(rt, cells, out)
		} else {
			out[0].Word = 0
		}
	}}
}

func bindContains(call Call) value.Native {
	ts := tablesOf(call)
	if call.isScalar() {
		k := make([]value.Cell, 1)
		return value.Native{Scalar: func(rt *value.Runtime, table, wanted, _ value.Cell) value.Cell {
			k[0] = wanted
			_, found := ts.Find(rt, table, k)
			k[0].Ref = nil
			return value.Truth(found)
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		_, found := ts.Find(rt, in[0], in[1:])
		out[0] = value.Truth(found)
	}}
}

func changingTable(change func(*value.Tables, *value.Runtime, value.Cell, []value.Cell)) binder {
	return func(call Call) value.Native {
		ts := tablesOf(call)
		if call.isScalar() {
			entry := make([]value.Cell, 2)
			return value.Native{Scalar: func(rt *value.Runtime, table, key, held value.Cell) value.Cell {
				entry[0], entry[1] = key, held
				change(ts, rt, table, entry)
				entry[0].Ref, entry[1].Ref = nil, nil
				return value.Cell{}
			}}
		}
		return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { change(ts, rt, in[0], in[1:]) }}
	}
}

// listing binds a call that lists a table's keys, or its values.
func listing(values bool) binder {
	return func(call Call) value.Native {
		t, ls, skip := call.Args[0], value.ListsOf(call.Result.Elem()), 0
		if values {
			skip = t.Key().Cells()
		}
		return unary(func(rt *value.Runtime, table value.Cell) value.Cell {
			list := ls.New(rt, value.Len(t, table))
			for entry := range value.Items(t, table) {
				ls.Append(rt, list, entry[skip:])
			}
			return list
		})
	}
}
