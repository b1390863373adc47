package check

import (
	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// collection is `list`, `map` or `set`, before its type arguments.
type collection types.Kind

var collections = map[string]collection{
	"list": collection(types.KindList), "map": collection(types.KindMap), "set": collection(types.KindSet),
}

func (k collection) spelling() string {
	return map[types.Kind]string{types.KindList: "list<T>", types.KindMap: "map<K, V>", types.KindSet: "set<T>"}[types.Kind(k)]
}

func (k collection) noun() string { return "`" + k.spelling() + "` without its type arguments" }

// collectionType checks `list<T>` and the like.
func (c *checker) collectionType(kind collection, call *callSite) operand {
	count := 1
	if types.Kind(kind) == types.KindMap {
		count = 2
	}
	if len(call.args) != count {
		return c.errorf(call.at, "`%s` takes %s, but is given %d", kind.spelling(), diag.Plural(count, "type argument"), len(call.args))
	}
	var parts [2]*types.Type
	for i := range call.args {
		x := c.value(&call.args[i])
		parts[i] = c.storable(c.typeOf(x), x.at, "an element")
		if parts[i] == types.Invalid {
			return invalid
		}
	}
	switch types.Kind(kind) {
	case types.KindMap:
		return typeOperand(types.Map(parts[0], parts[1]), call.at)
	case types.KindSet:
		return typeOperand(types.Set(parts[0]), call.at)
	}
	return typeOperand(types.List(parts[0]), call.at)
}

// collectionValue makes a new list or set of an aggregate's items.
func (c *checker) collectionValue(e *syntax.Aggregate, t *types.Type) *core.Node {
	if t.Kind() == types.KindMap {
		return c.errorHelp(e.At, "start with `{}`, and add entries with `map.set`", "an aggregate cannot make a map").node
	}
	if items := c.elements(e, t.Elem()); items != nil {
		return c.emit(core.Make, t, e.At, items...)
	}
	return nil
}
