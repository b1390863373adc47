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
	"map.set":      bindTableSet,
	"map.contains": bindContains,
	"map.remove":   bindTableRemove,
	"map.keys":     listing(false),
	"map.values":   listing(true),
	"set.length":   bindTableLength,
	"set.add":      bindTableSet,
	"set.contains": bindContains,
	"set.remove":   bindTableRemove,
	"set.items":    listing(false),
}

func tablesOf(call Call) *value.Tables { return value.TablesOf(call.Args[0]) }

func bindTableLength(call Call) value.Native {
	t := call.Args[0]
	return unary(func(_ *value.Runtime, table value.Cell) value.Cell { return value.Int(int64(value.Len(t, table))) })
}

func bindMapGet(call Call) value.Native {
	ts, key := tablesOf(call), call.Args[1]
	missing := func(rt *value.Runtime, k ...value.Cell) *fault.Fault {
		return fault.Labelledf("key", "the map has no key %s", rt.Describe(key, k))
	}
	if call.isScalar() && call.Result != types.Void {
		return value.Native{Scalar: func(rt *value.Runtime, m, wanted, _ value.Cell) value.Cell {
			entry := ts.LocateScalar(rt, m, wanted)
			if entry < 0 {
				panic(missing(rt, wanted))
			}
			return *ts.Value(m, entry)
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		held, found := ts.Find(rt, in[0], in[1:])
		if !found {
			panic(missing(rt, in[1:]...))
		}
		value.Copy(out, held, true)
	}}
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
		return value.Native{Scalar: func(rt *value.Runtime, table, wanted, _ value.Cell) value.Cell {
			return value.Truth(ts.LocateScalar(rt, table, wanted) >= 0)
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		_, found := ts.Find(rt, in[0], in[1:])
		out[0] = value.Truth(found)
	}}
}

func bindTableSet(call Call) value.Native {
	ts := tablesOf(call)
	if call.isScalar() {
		return value.Native{Scalar: func(rt *value.Runtime, table, key, held value.Cell) value.Cell {
			ts.SetScalar(rt, table, key, held)
			return value.Cell{}
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { ts.Set(rt, in[0], in[1:]) }}
}

func bindTableRemove(call Call) value.Native {
	ts := tablesOf(call)
	if call.isScalar() {
		return value.Native{Scalar: func(rt *value.Runtime, table, key, _ value.Cell) value.Cell {
			ts.RemoveScalar(rt, table, key)
			return value.Cell{}
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { ts.Remove(rt, in[0], in[1:]) }}
}

// listing binds a call that lists a table's keys, or its values.
func listing(values bool) binder {
	return func(call Call) value.Native {
		ts, ls := tablesOf(call), value.ListsOf(call.Result.Elem())
		return unary(func(rt *value.Runtime, table value.Cell) value.Cell { return ts.Column(rt, table, ls, values) })
	}
}
