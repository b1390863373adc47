package check

import (
	"strings"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// form checks a call of a built-in that the checker expands itself.
func (c *checker) form(b *core.Builtin, call *callSite, w want) operand {
	if rule := &forms[b.Form]; !c.arity(call, rule.fewest, rule.most, func() string { return b.Signature }) {
		return c.checkRest(call.args)
	}
	switch b.Form {
	case core.FormReturn:
		return c.returnFrom(call)
	case core.FormReturnCall:
		return c.returnCall(call)
	case core.FormYield:
		return c.yield(call)
	case core.FormYieldTo:
		return c.yieldTo(call)
	case core.FormCompileError:
		return c.compileError(call)
	case core.FormImport:
		return c.importCall(call)
	case core.FormCompileFile:
		return c.compileFile(call)
	case core.FormCompileOption:
		return c.compileOption(call)
	case core.FormLoop:
		return c.withModifiers(c.loop(call, w), call, call.modifiers)
	case core.FormSwitch:
		return c.switchOn(call, w)
	case core.FormTry:
		return c.withModifiers(c.tryBlock(call), call, call.modifiers)
	case core.FormUnquote:
		return c.unquote(call, w)
	case core.FormReplace, core.FormBind:
		return c.extend(call, b.Form == core.FormReplace)
	case core.FormTypeOf:
		return c.typeOfValue(call)
	case core.FormPackSize, core.FormPackGet:
		return c.packCall(call, b.Form == core.FormPackGet)
	case core.FormMemberDefault:
		return c.defaultOfMember(call)
	case core.FormDataAlloc, core.FormDataAllocArray:
		return c.dataAlloc(call, w.name)
	}
	return c.withModifiers(c.member(call, b.Form == core.FormMemberByName), call, call.modifiers)
}

// knownCount gives an integer argument that has to be known at compile time.
func (c *checker) knownCount(arg *argument, what string) (int64, bool) {
	x := result(c.integer(c.value(arg)), arg.expr.Span())
	if x.bad() || !c.require(x, what) {
		return 0, false
	}
	return value.Count(x.node.Type, x.node.Cells[0]), true
}

func (c *checker) packCall(call *callSite, get bool) operand {
	x := c.value(&call.args[0])
	items, ok := x.static.(*pack)
	switch {
	case x.bad():
		return invalid
	case !ok:
		return c.errorf(x.at, "`%s` needs a pack, not %s", call.name, x.describe())
	case !get:
		return result(core.NewConst(types.U64, value.Int(int64(len(items.items)))), call.at)
	}
	i, ok := c.knownCount(&call.args[1], "an index into a pack")
	if !ok {
		return invalid
	}
	if i < 0 || i >= int64(len(items.items)) {
		return c.errorf(call.args[1].expr.Span(), "index %d is out of bounds: the pack has %s", i, diag.Plural(len(items.items), "item"))
	}
	return c.packItem(items, int(i), call.at)
}

// globalKey is one `data.alloc` in the text, in one specialisation.
type globalKey struct {
	call           *syntax.Call
	specialisation *key
	elem           *types.Type
	count          int64
}

func (c *checker) dataAlloc(call *callSite, name syntax.Symbol) operand {
	first := c.value(&call.args[0])
	global := &value.Global{Elem: c.storable(c.typeOf(first), first.at, "pointed to"), Count: 1, Array: len(call.args) > 1}
	if !c.complete(global.Elem, first.at) {
		return invalid
	}
	if global.Array {
		var known bool
		global.Count, known = c.knownCount(&call.args[1], "the size of a static array")
		if !known {
			return invalid
		}
		if global.Count < 0 {
			return c.errorf(call.args[1].expr.Span(), "cannot allocate a negative number of elements")
		}
	}
	place := globalKey{call.expr, c.view.scope.fn.key, global.Elem, global.Count}
	if c.globals[place] == nil {
		global.Name = c.text(name)
		c.globals[place] = core.NewConst(types.Pointer(global.Elem), global.Address())
	}
	return result(c.globals[place], call.at)
}

// isGlobal reports whether a top-level name is bound directly to `data.alloc` or `data.alloc.array`.
func (f found) isGlobal() bool { return f.scope.top.lexicon.allocates(f.binding(), "data") }

// allocates reports whether a binding's value is a call of `alloc` or `alloc.array` for a kind of memory.
func (l *lexicon) allocates(b *syntax.Binding, memory string) bool {
	call, ok := b.Value.(*syntax.Call)
	if !ok {
		return false
	}
	for _, name := range [...]syntax.Symbol{call.Callee.Symbol, l.split(call.Callee.Symbol).rest} {
		if rest, ok := strings.CutPrefix(l.text(name), memory); ok && (rest == ".alloc" || rest == ".alloc.array") {
			return true
		}
	}
	return false
}
