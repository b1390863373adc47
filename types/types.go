// Package types answers a front end's questions about DOIR's types: how they are spelled,
// which members a union merges, and what converts by itself.
package types

import "doir/internal/rt/types"

// Type is a DOIR type. Two are the same type exactly when they are equal. The zero Type is void.
type Type struct{ of *types.Type }

func wrap(t *types.Type) Type {
	if t == types.Void || t == types.Never {
		return Type{}
	}
	return Type{t}
}

func (t Type) inner() *types.Type {
	if t.of == nil {
		return types.Void
	}
	return t.of
}

// Named gives the predeclared type with a name, such as `int`, `u12` or `string`.
func Named(name string) (Type, bool) {
	t := types.Named(name)
	return wrap(t), t != nil
}

// Pointer gives `T*`.
func Pointer(elem Type) Type { return wrap(types.Pointer(elem.inner())) }

// Union gives the union of types, without the members that others absorb.
func Union(members ...Type) Type {
	inner := make([]*types.Type, len(members))
	for i, member := range members {
		inner[i] = member.inner()
	}
	return wrap(types.Union(inner...))
}

// Converts reports whether a value converts implicitly, leaving aside the load that a pointer may add.
func Converts(from, to Type) bool { return types.Converts(from.inner(), to.inner()) }

// String spells the type, as `type.name` does.
func (t Type) String() string { return t.inner().String() }

// Size gives what `type.size` does.
func (t Type) Size() uint64 { return t.inner().Size() }
