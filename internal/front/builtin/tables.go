package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var tables = []*core.Builtin{
	{
		Name: "map.length", Signature: "int(map<K, V> m)", Op: core.Native, Effects: core.Reads,
		Doc:  "Counts the keys of `m`.",
		Bind: bindTableLength,
	},
	{
		Name: "map.get", Signature: "V(map<K, V> m, K k)", Op: core.Native, Effects: core.Reads | core.Faults,
		Doc:  "Gives the value for `k`. A missing key is a fault.",
		Bind: bindMapGet,
	},
	{
		Name: "map.find", Signature: "(V | void)(map<K, V> m, K k)", Op: core.Native, Effects: core.Reads | core.Faults, Refine: searchingEffects,
		Doc:  "Gives the value for `k`, or `void` if there is none.",
		Bind: bindMapFind,
	},
	{
		Name: "map.set", Signature: "void(map<K, V> m, K k, V v)", Op: core.Native, Effects: changing,
		Doc:  "Makes `v` the value for `k`. A key that is already there keeps its place in the order.",
		Bind: changingTable((*value.Tables).Set),
	},
	{
		Name: "map.contains", Signature: "i1(map<K, V> m, K k)", Op: core.Native, Effects: core.Reads | core.Faults, Refine: searchingEffects,
		Doc:  "Tells whether `k` is a key of `m`.",
		Bind: bindContains,
	},
	{
		Name: "map.remove", Signature: "void(map<K, V> m, K k)", Op: core.Native, Effects: changing,
		Doc:  "Takes `k` and its value out of `m`, if it is there.",
		Bind: changingTable((*value.Tables).Remove),
	},
	{
		Name: "map.keys", Signature: "list<K>(map<K, V> m)", Op: core.Native, Effects: copying,
		Doc:  "Gives a new list of the keys, in the order in which they were added.",
		Bind: listing(false),
	},
	{
		Name: "map.values", Signature: "list<V>(map<K, V> m)", Op: core.Native, Effects: copying,
		Doc:  "Gives a new list of the values, in the order of their keys.",
		Bind: listing(true),
	},
	{
		Name: "set.length", Signature: "int(set<T> s)", Op: core.Native, Effects: core.Reads,
		Doc:  "Counts the items of `s`.",
		Bind: bindTableLength,
	},
	{
		Name: "set.add", Signature: "void(set<T> s, T v)", Op: core.Native, Effects: changing,
		Doc:  "Adds `v` to `s`, unless it is there.",
		Bind: changingTable((*value.Tables).Set),
	},
	{
		Name: "set.contains", Signature: "i1(set<T> s, T v)", Op: core.Native, Effects: core.Reads | core.Faults, Refine: searchingEffects,
		Doc:  "Tells whether `v` is in `s`.",
		Bind: bindContains,
	},
	{
		Name: "set.remove", Signature: "void(set<T> s, T v)", Op: core.Native, Effects: changing,
		Doc:  "Takes `v` out of `s`, if it is there.",
		Bind: changingTable((*value.Tables).Remove),
	},
	{
		Name: "set.items", Signature: "list<T>(set<T> s)", Op: core.Native, Effects: copying,
		Doc:  "Gives a new list of the items, in the order in which they were added.",
		Bind: listing(false),
	},
}

func tablesOf(call *core.Node) *value.Tables { return value.TablesOf(call.Args[0].Type) }

func bindTableLength(call *core.Node) value.Native {
	t := call.Args[0].Type
	return unary(func(_ *value.Runtime, table value.Cell) value.Cell { return value.Int(int64(value.Len(t, table))) })
}

func bindMapGet(call *core.Node) value.Native {
	ts, key := tablesOf(call), call.Args[1].Type
	get := func(rt *value.Runtime, m value.Cell, k []value.Cell) []value.Cell {
		held, found := ts.Find(rt, m, k)
		if !found {
			panic(fault.Labelledf("key", "the map has no key %s", rt.Describe(key, k)))
		}
		return held
	}
	if isScalarCall(call) && call.Type != types.Void {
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

func bindMapFind(call *core.Node) value.Native {
	ts, held := tablesOf(call), call.Args[0].Type.Elem()
	wrap := func(_ *value.Runtime, in, out []value.Cell) {
		out[0].Word = 1
		value.Copy(out[1:1+len(in)], in, true)
	}
	if held == types.Void {
		return value.Native{General: func(*value.Runtime, []value.Cell, []value.Cell) {}}
	} else if held.Kind() == types.KindUnion {
		wrap = general(value.Converter(held, call.Type))
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		if cells, found := ts.Find(rt, in[0], in[1:]); found {
			wrap(rt, cells, out)
		} else {
			out[0].Word = 0
		}
	}}
}

func bindContains(call *core.Node) value.Native {
	ts := tablesOf(call)
	if isScalarCall(call) {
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
	return func(call *core.Node) value.Native {
		ts := tablesOf(call)
		if isScalarCall(call) {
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
	return func(call *core.Node) value.Native {
		t, ls, skip := call.Args[0].Type, value.ListsOf(call.Type.Elem()), 0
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
