package emit

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// longestType is the most parts that a type is written out with. A longer one gets a name.
const longestType = 24

// aliases are the names of long types and of those that the program names, each declared after those that it uses.
type aliases struct {
	names        map[*types.Type]*name
	declarations []*syntax.Binding
	// given has the program's names, bySpelling the same under each type's text, and claimed those that a library keeps.
	given      map[*types.Type]string
	bySpelling map[string]string
	claimed    map[*types.Type]*name
	// unions puts those names into the text of a larger type. It is nil if there are none.
	unions *strings.Replacer
	// arguments names the constants that types are made from, by their keys, and builtins those that a library hides.
	// constants declares both.
	arguments, builtins map[string]*name
	constants           []*syntax.Binding
}

func (e *emitter) typeExpr(t *types.Type) syntax.Expr {
	if e.aliases.names[t] == nil {
		if !e.hasAlias(t) && e.roomAfter(t, longestType) >= 0 {
			return e.spellType(t)
		}
		e.declareAlias(t)
	}
	return e.use(e.aliases.names[t])
}

// roomAfter gives what is left of some room once a type is written out, or a negative number.
func (e *emitter) roomAfter(t *types.Type, room int) int {
	room--
	for i := 0; i < len(t.Parts()) && room >= 0 && !e.hasAlias(t); i++ {
		room = e.roomAfter(t.Parts()[i], room)
	}
	return room
}

// mentions reports whether spelling a short type out inside a struct takes a name that cannot give way:
// that of a built-in type, or one of a library's own.
func (e *emitter) mentions(t *types.Type, text string, inside *types.Type) bool {
	switch {
	case e.hasAlias(t):
		return false
	case t.Kind() == types.KindStruct && t != types.Fault:
		own := e.names.library[text]
		if e.keepsMaker(t) {
			return own != nil && own != e.structs.names[inside]
		}
		return own != nil && own == e.structs.names[t] && (t != inside || text != t.FirstName() || text != t.String())
	case len(t.Parts()) == 0:
		return t.String() == text
	}
	return collectionNames[t.Kind()] == text ||
		slices.ContainsFunc(t.Parts(), func(part *types.Type) bool { return e.mentions(part, text, inside) })
}

func (e *emitter) declareAlias(t *types.Type) {
	var spelled syntax.Expr
	e.within(e.statics.section, func() { spelled = e.spellType(t) })
	if e.aliases.names[t] = e.aliases.claimed[t]; e.aliases.names[t] == nil {
		e.aliases.names[t] = e.helper(cmp.Or(e.aliases.given[t], "Type"))
	}
	e.aliases.declarations = append(e.aliases.declarations, e.binding(e.aliases.names[t], e.bare("type"), spelled))
}

var collectionNames = map[types.Kind]string{types.KindList: "list", types.KindMap: "map", types.KindSet: "set"}

func (e *emitter) spellType(t *types.Type) syntax.Expr {
	switch t.Kind() {
	case types.KindPointer:
		return &syntax.Pointer{Elem: e.typeOperand(t.Elem())}
	case types.KindUnion:
		members := slices.Clone(t.Members())
		if t.IsOptional() {
			members = append(members[1:], types.Void)
		}
		union := &syntax.Union{}
		for _, member := range members {
			union.Members = append(union.Members, e.typeExpr(member))
		}
		return union
	case types.KindFunc:
		// A function value prints as its type.
		e.observe(t, byName)
		signature := &syntax.FuncType{Result: e.typeOperand(t.Result())}
		for _, param := range t.Params() {
			signature.Params = append(signature.Params, syntax.Param{Type: e.paramType(param)})
		}
		return signature
	case types.KindList, types.KindMap, types.KindSet:
		instance := &syntax.Instance{Func: e.predeclared(collectionNames[t.Kind()])}
		for _, part := range t.Parts() {
			instance.Args = append(instance.Args, e.typeExpr(part))
		}
		return instance
	case types.KindStruct:
		if t != types.Fault {
			return e.structType(t)
		}
	}
	return e.predeclared(t.String())
}

// typeOperand gives a type that `*` or `(` will follow.
func (e *emitter) typeOperand(t *types.Type) syntax.Expr {
	if t.Kind() == types.KindUnion && !e.hasAlias(t) {
		return &syntax.Paren{Inner: e.typeExpr(t)}
	}
	return e.typeExpr(t)
}

// declaredType gives a register's type. A bare function type there would start a definition.
func (e *emitter) declaredType(t *types.Type) syntax.Expr {
	if t.Kind() == types.KindFunc && !e.hasAlias(t) {
		return &syntax.Paren{Inner: e.typeExpr(t)}
	}
	return e.typeExpr(t)
}

// typeValue gives a type that the running program gets hold of, and so may print.
func (e *emitter) typeValue(t *types.Type) syntax.Expr {
	e.observe(t, byName)
	return e.typeExpr(t)
}
