package emit

import (
	"cmp"
	"fmt"
	"strconv"
	"unicode"

	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// constant gives a register that holds a constant, and binds it here unless one is in sight.
func (e *emitter) constant(n *core.Node) *name {
	wanted := e.nameOf(n)
	existing := e.declarationOf(n.Type, n.Cells, wanted)
	if existing != nil {
		return existing
	}
	w, key := e.here, e.constantKey(wanted, n)
	if own := e.libraryConstants[key]; own != nil && w.unit != nil && !w.unit.atTop {
		return own
	}
	if w.constants[key] == nil && standsFirst(n.Type, n.Cells) {
		return e.longConstant(n, func() *name { return e.helper(cmp.Or(wanted, constantName(n.Type, n.Cells))) })
	}
	if w.constants[key] == nil && e.sharesStruct(n.Type) {
		return e.sharedStruct(n)
	}
	if w.constants[key] == nil {
		declared, value := e.definition(n.Type, n.Cells)
		w.constants[key], w.bound = e.register(cmp.Or(wanted, constantName(n.Type, n.Cells))), append(w.bound, key)
		e.explainConstant(e.bind(w.constants[key], declared, value), n)
		e.noteOrigins([]*core.Node{n})
	}
	return w.constants[key]
}

func (e *emitter) constantKey(name string, n *core.Node) string {
	return string(e.identities.Append(append([]byte(name), 0), n.Type, n.Cells))
}

func (e *emitter) unnamed(t *types.Type, cells ...value.Cell) *syntax.Name {
	return e.use(e.constant(core.NewConst(t, cells...)))
}

// declarationOf gives the function or the static data that a constant is, or nil.
func (e *emitter) declarationOf(t *types.Type, cells []value.Cell, wanted string) *name {
	if t.Kind() == types.KindFunc && cells[0].Word != 0 {
		e.observe(t, byName)
		return e.functions[e.Program.FuncOf(cells[0])]
	}
	if static, ok := wholeStatic(t, cells); ok {
		if _, isLiteral := static.Literal(); !isLiteral {
			return e.static(static, wanted)
		}
	}
	return nil
}

func constantName(t *types.Type, cells []value.Cell) string {
	switch {
	case t == types.Void || t.IsOptional() && cells[0].Word == 0:
		return "nothing"
	case t == types.String || t.IsBytes():
		return "text"
	case t.Kind() == types.KindInt && !t.IsWide():
		return identifier("const "+string(value.AppendNumber(nil, t, cells[0])), "")
	}
	return "constant"
}

// definition gives the type, which may be nil, and the value of a binding that makes a constant.
func (e *emitter) definition(t *types.Type, cells []value.Cell) (declared, spelled syntax.Expr) {
	if t.Kind() == types.KindPointer && cells[0].Object() != nil {
		if _, whole := wholeStatic(t, cells); !whole {
			return nil, e.interiorPointer(t, cells[0])
		}
	}
	return e.declaredType(t), e.spell(t, cells)
}

// spell gives a constant where its type is already known.
func (e *emitter) spell(t *types.Type, cells []value.Cell) syntax.Expr {
	if standsFirst(t, cells) || e.sharesStruct(t) {
		return e.unnamed(t, cells...)
	}
	return e.spellOut(t, cells)
}

func (e *emitter) spellOut(t *types.Type, cells []value.Cell) syntax.Expr {
	e.countValue(t, cells)
	switch t.Kind() {
	case types.KindBool:
		return &syntax.Literal{Kind: syntax.Bool, Text: strconv.FormatBool(cells[0].Word != 0)}
	case types.KindInt, types.KindFloat:
		return e.number(t, cells[0])
	case types.KindRune:
		if r := rune(cells[0].Word); unicode.IsGraphic(r) {
			return &syntax.Literal{Kind: syntax.String, Text: string(r)}
		}
		return e.number(types.I64, cells[0])
	case types.KindString:
		return &syntax.Literal{Kind: syntax.String, Text: cells[0].Text()}
	case types.KindMeta:
		return e.typeValue(cells[0].Type())
	case types.KindStruct:
		items := make([]syntax.Item, len(t.Fields()))
		for i, field := range t.Fields() {
			items[i].Value = e.spell(field.Type, value.Member(field, cells))
		}
		return e.aggregate(t, items)
	case types.KindUnion:
		return e.spellUnion(t, cells)
	case types.KindStream:
		return e.stream(cells[0])
	case types.KindFunc, types.KindPointer, types.KindList, types.KindMap, types.KindSet:
		return e.spellReference(t, cells)
	}
	return &syntax.Aggregate{}
}

func (e *emitter) stream(c value.Cell) syntax.Expr {
	return e.predeclared([...]string{"stdout", "stderr"}[c.Word])
}

func (e *emitter) number(t *types.Type, c value.Cell) syntax.Expr {
	text := string(value.AppendNumber(nil, t, c))
	if text == "nan" || text == "inf" {
		return e.predeclared(text)
	}
	return &syntax.Literal{Kind: syntax.Number, Text: text}
}

// unusualNaN spells a NaN other than `nan` by its bits.
func (e *emitter) unusualNaN(t *types.Type, c value.Cell) syntax.Expr {
	unsigned := core.TypeConst(types.Int(t.Bits(), false))
	bitcast := new(core.Builder).Apply(builtin.Lookup("bitcast"), unsigned.Cells[0].Type(), core.NewConst(t, c), unsigned)
	bits := builtin.Lookup("bitcast").Bind(bitcast).Scalar(&value.Runtime{}, c, unsigned.Cells[0], value.Cell{})
	register, literal := e.helper("nan_bits"), &syntax.Literal{Text: fmt.Sprintf("0x%X", bits.Word)}
	e.aliases.constants = append(e.aliases.constants, e.binding(register, e.typeExpr(bitcast.Type), literal))
	return comptime(e.callBuiltin("bitcast", e.use(register), e.typeExpr(t)))
}

func comptime(call *syntax.Call) *syntax.Call {
	call.Modifiers |= syntax.Comptime
	return call
}

// aggregate names a struct's members, so that a reader need not look them up.
func (e *emitter) aggregate(t *types.Type, items []syntax.Item) *syntax.Aggregate {
	if t.Kind() == types.KindStruct {
		for i, field := range t.Fields() {
			items[i].Name = *e.bare(field.Name)
		}
	}
	return &syntax.Aggregate{Items: items}
}

// spellUnion goes through a register of the member's type, unless a literal could mean no other member.
func (e *emitter) spellUnion(t *types.Type, cells []value.Cell) syntax.Expr {
	member, held := value.Held(t, cells)
	switch {
	case member == types.Void:
		return &syntax.Aggregate{}
	case t.IsOptional() && len(t.Members()) == 2 && (member.Kind() == types.KindInt || member == types.String):
		return e.spell(member, held)
	}
	return e.unnamed(member, held...)
}

func (e *emitter) spellReference(t *types.Type, cells []value.Cell) syntax.Expr {
	if t.Kind() == types.KindFunc && cells[0].Word == 0 || t.Kind() == types.KindPointer && cells[0].Object() == nil {
		return &syntax.Aggregate{}
	}
	if static, ok := wholeStatic(t, cells); ok {
		if text, isLiteral := static.Literal(); isLiteral {
			return &syntax.Literal{Kind: syntax.String, Text: text}
		}
	}
	return e.unnamed(t, cells...)
}
