package check

import (
	"fmt"

	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/constant"
	"doir/internal/rt/types"
)

// deduce decides the variables: from the typed arguments first, and then from the untyped.
func (b *builtinCall) deduce() bool {
	for i := range b.args {
		if !b.deduceTyped(&b.args[i].value, b.param(i)) {
			return false
		}
	}
	for i := range b.args {
		if u, ok := b.args[i].value.static.(*untyped); ok && !b.deduceUntyped(u, i) {
			return false
		}
	}
	if t := b.deduced[0]; t != nil && !b.Where.Has(t) {
		if t != types.Bool || b.Where != core.Bits && b.Where != core.Castable && b.Where != core.Ordered {
			b.c.errorHelp(b.deciding().at, classHelp(t), "`%s` works on %s, not on `%s`", b.Name, b.Where, t)
			return false
		}
		b.deduced[0] = types.I1
	}
	return true
}

func classHelp(t *types.Type) string {
	switch t.Kind() {
	case types.KindUnion:
		return "take the member out with `union.get`"
	case types.KindPointer:
		return "a pointer is loaded only once; `pointer.offset` and `pointer.equal` work on pointers themselves"
	}
	return ""
}

// deciding gives the argument that decided T.
func (b *builtinCall) deciding() operand {
	for i := range b.args {
		if x := b.args[i].value; x.has(b.deduced[0]) {
			return x
		}
	}
	return b.args[0].value
}

func (b *builtinCall) deduceTyped(x *operand, param *core.Parameter) bool {
	c, pattern := b.c, param.Pattern
	if _, isUntyped := x.static.(*untyped); isUntyped && pattern.Shape != core.TypeArgument {
		return true
	}
	switch pattern.Shape {
	case core.Exactly, core.AnyInteger, core.AnyValue, core.Shown:
		return true
	case core.TypeArgument:
		t := c.typeOf(*x)
		b.deduced[pattern.Variable] = t
		return c.complete(t, x.at)
	case core.Variable:
		if b.deduced[pattern.Variable] != nil {
			return true
		}
	}
	if x.node == nil {
		*x = result(c.runtimeValue(*x), x.at)
		if x.bad() {
			return false
		}
	}
	if x.isPointer() && (pattern.Shape == core.Variable || !pattern.Match(x.node.Type, &core.Deduced{})) {
		if !c.complete(x.node.Type.Elem(), x.at) {
			return false
		}
		if pattern.Match(x.node.Type.Elem(), &core.Deduced{}) {
			*x = c.loaded(*x)
		}
	}
	if !pattern.Match(x.node.Type, &b.deduced) {
		b.wrongShape(*x, param)
		return false
	}
	if x.node.Type.IsCollection() && (!c.complete(x.node.Type.Key(), x.at) || !c.complete(x.node.Type.Elem(), x.at)) {
		return false
	}
	return pattern.Shape != core.PointerTo || b.Op == core.Offset || b.Op == core.IsNull || c.complete(x.node.Type.Elem(), x.at)
}

func (b *builtinCall) deduceUntyped(u *untyped, i int) bool {
	pattern, t := b.param(i).Pattern, u.value.Default()
	switch pattern.Shape {
	case core.Exactly, core.AnyInteger, core.AnyValue, core.Shown:
		return true
	case core.PointerTo:
		if t == types.String {
			t = types.Pointer(types.U8)
		}
	case core.Variable:
		if b.Op == core.Cast {
			t = b.castSource(u)
		} else if b.Builtin == builtin.SaturatingCast {
			t = b.saturatingSource(u)
		} else if b.Where == core.Floats && u.value.IsNumber() {
			t = types.F64
		}
	}
	if !pattern.Match(t, &b.deduced) {
		b.wrongShape(b.args[i].value, b.param(i))
		return false
	}
	return true
}

// castSource picks the type from which an untyped constant is cast, so that it is rounded only once.
func (b *builtinCall) castSource(u *untyped) *types.Type {
	if to := b.deduced[1]; (to.IsNumber() || to == types.Rune) && b.c.fits(u, to) {
		return to
	}
	if u.value.Kind() == constant.String && b.c.fits(u, types.Rune) {
		return types.Rune
	}
	if n := b.c.widestUse(u); n != nil {
		return n.Type
	}
	return u.value.Default()
}

// saturatingSource is castSource, but takes an integer that no usual type holds.
func (b *builtinCall) saturatingSource(u *untyped) *types.Type {
	if t := b.castSource(u); u.value.Kind() != constant.Int || b.c.fits(u, t) {
		return t
	}
	return types.Int(min(u.value.BitLen()+1, types.MaxBits), true)
}

func (b *builtinCall) wrongShape(x operand, param *core.Parameter) {
	wanted := map[core.Shape]string{core.PointerTo: "a pointer", core.ListOf: "a list", core.SetOf: "a set", core.MapOf: "a map"}
	b.c.errorHelp(x.at, fmt.Sprintf("it is `%s : %s`", b.Name, b.Signature),
		"`%s` needs %s here, not %s", b.Name, wanted[param.Pattern.Shape], x.describe())
}
