package builtin

import (
	"doir/internal/core"
)

var tables = []*core.Builtin{
	{
		Name: "map.length", Signature: "int(map<K, V> m)", Op: core.Native, Effects: core.Reads,
		Doc: "Counts the keys of `m`.",
	},
	{
		Name: "map.get", Signature: "V(map<K, V> m, K k)", Op: core.Native, Effects: core.Reads | core.Faults,
		Doc: "Gives the value for `k`. A missing key is a fault.",
	},
	{
		Name: "map.find", Signature: "(V | void)(map<K, V> m, K k)", Op: core.Native, Effects: core.Reads | core.Faults, Refine: searchingEffects,
		Doc: "Gives the value for `k`, or `void` if there is none.",
	},
	{
		Name: "map.set", Signature: "void(map<K, V> m, K k, V v)", Op: core.Native, Effects: changing,
		Doc: "Makes `v` the value for `k`. A key that is already there keeps its place in the order.",
	},
	{
		Name: "map.contains", Signature: "i1(map<K, V> m, K k)", Op: core.Native, Effects: core.Reads | core.Faults, Refine: searchingEffects,
		Doc: "Tells whether `k` is a key of `m`.",
	},
	{
		Name: "map.remove", Signature: "void(map<K, V> m, K k)", Op: core.Native, Effects: changing,
		Doc: "Takes `k` and its value out of `m`, if it is there.",
	},
	{
		Name: "map.keys", Signature: "list<K>(map<K, V> m)", Op: core.Native, Effects: copying,
		Doc: "Gives a new list of the keys, in the order in which they were added.",
	},
	{
		Name: "map.values", Signature: "list<V>(map<K, V> m)", Op: core.Native, Effects: copying,
		Doc: "Gives a new list of the values, in the order of their keys.",
	},
	{
		Name: "set.length", Signature: "int(set<T> s)", Op: core.Native, Effects: core.Reads,
		Doc: "Counts the items of `s`.",
	},
	{
		Name: "set.add", Signature: "void(set<T> s, T v)", Op: core.Native, Effects: changing,
		Doc: "Adds `v` to `s`, unless it is there.",
	},
	{
		Name: "set.contains", Signature: "i1(set<T> s, T v)", Op: core.Native, Effects: core.Reads | core.Faults, Refine: searchingEffects,
		Doc: "Tells whether `v` is in `s`.",
	},
	{
		Name: "set.remove", Signature: "void(set<T> s, T v)", Op: core.Native, Effects: changing,
		Doc: "Takes `v` out of `s`, if it is there.",
	},
	{
		Name: "set.items", Signature: "list<T>(set<T> s)", Op: core.Native, Effects: copying,
		Doc: "Gives a new list of the items, in the order in which they were added.",
	},
}
