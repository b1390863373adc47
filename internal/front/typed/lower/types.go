package lower

import (
	"slices"
	"strconv"
	"strings"

	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// layouts remembers how types look in DOIR.
type layouts struct {
	structNames map[*tree.Struct]string
	written     map[*tree.Type]syntax.Expr
	shapes      map[*tree.Type]string
	// boxed gives the members of each sum that are wrapped, and boxes the struct that wraps each type.
	boxed map[*tree.Type]map[*tree.Type]bool
	boxes map[*tree.Type]syntax.Expr
}

func newLayouts() layouts {
	return layouts{
		structNames: map[*tree.Struct]string{}, written: map[*tree.Type]syntax.Expr{}, shapes: map[*tree.Type]string{},
		boxed: map[*tree.Type]map[*tree.Type]bool{}, boxes: map[*tree.Type]syntax.Expr{},
	}
}

// primitiveNames gives the DOIR type of each kind that has only one.
var primitiveNames = [tree.KindUnion + 1]string{
	tree.KindVoid: "void", tree.KindNil: "void", tree.KindBool: "i1", tree.KindInt: "int", tree.KindEnum: "int",
	tree.KindFloat: "f64", tree.KindByte: "u8", tree.KindRune: "rune", tree.KindString: "string",
}

// typeOf gives a type in DOIR, and declares what that needs.
func (l *lowerer) typeOf(t *tree.Type) syntax.Expr {
	if l.layouts.written[t] == nil {
		l.layouts.written[t] = l.writeType(t)
	}
	return l.layouts.written[t]
}

func (l *lowerer) writeType(t *tree.Type) syntax.Expr {
	switch t.Kind {
	case tree.KindBytes:
		return l.collection("list", tree.Byte)
	case tree.KindList:
		return l.collection("list", t.Elem)
	case tree.KindSet:
		return l.collection("set", t.Elem)
	case tree.KindMap:
		return l.collection("map", t.Key, t.Elem)
	case tree.KindTuple:
		items := make([]parameter, len(t.Parts))
		for i, part := range t.Parts {
			items[i] = parameter{itemName(i), part}
		}
		return l.declareStruct(l.names.claim(l.spell(t)), items)
	case tree.KindFunc:
		signature := &syntax.FuncType{At: l.at, Result: l.typeOf(t.Result)}
		for _, param := range t.Parts {
			signature.Params = append(signature.Params, syntax.Param{Type: l.typeOf(param)})
		}
		return &syntax.Paren{At: l.at, Inner: signature}
	case tree.KindStruct:
		return l.writeStruct(t.Struct)
	case tree.KindInterface, tree.KindUnion:
		return l.writeSum(t)
	}
	return l.global(primitiveNames[t.Kind])
}

func (l *lowerer) collection(name string, args ...*tree.Type) syntax.Expr {
	instance := &syntax.Instance{At: l.at, Func: l.global(name)}
	for _, arg := range args {
		instance.Args = append(instance.Args, l.typeOf(arg))
	}
	return instance
}

func (l *lowerer) writeStruct(s *tree.Struct) syntax.Expr {
	if s.Type == l.fault {
		return l.global(s.Name)
	}
	fields := make([]parameter, len(s.Fields))
	for i, field := range s.Fields {
		fields[i] = parameter{memberName(field), field.Type}
	}
	defer l.place(l.place(s.NameAt))
	return &syntax.Pointer{At: l.at, Elem: l.declareStruct(l.layouts.structNames[s], fields)}
}

// declareStruct leaves the members for later, since they may lead back to the struct.
func (l *lowerer) declareStruct(name string, members []parameter) syntax.Expr {
	declaration := &syntax.Struct{At: l.at}
	l.pending = append(l.pending, func() {
		l.at = declaration.At
		for _, member := range members {
			declaration.Members = append(declaration.Members, l.binding(l.global(member.name), l.typeOf(member.t), nil))
		}
	})
	return l.declareType(name, declaration)
}

func (l *lowerer) declareType(name string, value syntax.Expr) syntax.Expr {
	l.types = append(l.types, l.binding(l.global(name), l.global("type"), value))
	return l.global(name)
}

// writeSum gives a union, unless the sum has too few members for one. An interface keeps its name, and a long one gets one.
func (l *lowerer) writeSum(sum *tree.Type) syntax.Expr {
	const mostSpelledOut = 8
	members := sum.Members()
	switch len(members) {
	case 0:
		return l.typeOf(tree.Nil)
	case 1:
		return l.typeOf(members[0])
	}
	l.spend(len(members))
	union := &syntax.Union{At: l.at}
	for _, member := range members {
		union.Members = append(union.Members, l.heldType(sum, member))
	}
	if sum.Kind == tree.KindInterface || len(members) > mostSpelledOut {
		return l.declareType(l.names.claim(l.spell(sum)), union)
	}
	return &syntax.Paren{At: l.at, Inner: union}
}

// heldType gives the member of a sum's union that stands for one of the sum's own.
func (l *lowerer) heldType(sum, member *tree.Type) syntax.Expr {
	if !l.isBoxed(sum, member) {
		return l.typeOf(member)
	}
	if l.layouts.boxes[member] == nil {
		l.layouts.boxes[member] = l.declareStruct(l.names.claim("boxed_"+l.spell(member)), []parameter{{boxMember, member}})
	}
	return l.layouts.boxes[member]
}

const boxMember = "value"

// isBoxed reports whether a union would merge a member with another, and so holds it in a struct of its own.
func (l *lowerer) isBoxed(sum, member *tree.Type) bool {
	if boxed, known := l.layouts.boxed[sum]; known {
		return boxed[member]
	}
	rivals, boxed := map[string]int{}, map[*tree.Type]bool{}
	for _, m := range sum.Members() {
		rivals[l.mergingClass(m)]++
	}
	for _, m := range sum.Members() {
		if m != tree.Int && rivals[l.mergingClass(m)] > 1 {
			boxed[m] = true
		}
	}
	l.layouts.boxed[sum] = boxed
	return boxed[member]
}

// mergingClass is the same for types of which a union would keep only one. An integer absorbs narrower ones.
func (l *lowerer) mergingClass(t *tree.Type) string {
	if t == tree.Bool || t == tree.Byte {
		t = tree.Int
	}
	return l.shape(t)
}

func (l *lowerer) isVoid(t *tree.Type) bool { return l.shape(t) == l.shape(tree.Nil) }

// shape is the same for two types exactly if they are one type in DOIR.
func (l *lowerer) shape(t *tree.Type) string {
	if l.layouts.shapes[t] == "" {
		l.layouts.shapes[t] = l.writeShape(t)
	}
	return l.layouts.shapes[t]
}

func (l *lowerer) writeShape(t *tree.Type) string {
	made := func(name string, parts ...*tree.Type) string {
		for _, part := range parts {
			name += "(" + l.shape(part) + ")"
		}
		return name
	}
	switch t.Kind {
	case tree.KindBytes:
		return made("list", tree.Byte)
	case tree.KindList:
		return made("list", t.Elem)
	case tree.KindSet:
		return made("set", t.Elem)
	case tree.KindMap:
		return made("map", t.Key, t.Elem)
	case tree.KindFunc:
		return made(made("fn", t.Result), t.Parts...)
	case tree.KindTuple, tree.KindStruct:
		return strconv.Itoa(t.ID)
	case tree.KindInterface, tree.KindUnion:
		return l.sumShape(t)
	}
	return primitiveNames[t.Kind]
}

func (l *lowerer) sumShape(sum *tree.Type) string {
	if len(sum.Members()) == 0 {
		return l.shape(tree.Nil)
	}
	var held []string
	for _, member := range sum.Members() {
		if l.isBoxed(sum, member) {
			held = append(held, "box"+strconv.Itoa(member.ID))
		} else {
			held = append(held, l.shape(member))
		}
	}
	slices.Sort(held)
	return strings.Join(held, "|")
}
