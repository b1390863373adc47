package typed

import (
	"slices"
	"strings"
)

type kind int

const (
	basicKind kind = iota
	enumKind
	listKind
	setKind
	mapKind
	tupleKind
	structKind
	interfaceKind
	unionKind
	functionKind
)

// dataType is a type. There is one for each spelling, so pointers can be compared.
type dataType struct {
	kind kind
	name string
	// parts are the elements, key and value, fields, members, or parameters.
	parts []*dataType
	// result is a function's, and nil if it has none.
	result *dataType
	// link is the type of a struct's last field, which leads to more of its own sort.
	// Nothing assigns to it, so no value that is shown or compared has a cycle.
	link *dataType
}

var (
	intType    = &dataType{name: "int"}
	byteType   = &dataType{name: "byte"}
	floatType  = &dataType{name: "float"}
	boolType   = &dataType{name: "bool"}
	runeType   = &dataType{name: "rune"}
	stringType = &dataType{name: "string"}
	bytesType  = &dataType{name: "bytes"}
	nilType    = &dataType{name: "nil"}

	basicTypes = []*dataType{intType, intType, intType, floatType, floatType, stringType, stringType, boolType, byteType, runeType, bytesType}
	variants   = []string{"A", "B", "C", "D", "E", "F"}
)

func (t *dataType) String() string {
	if t == nil {
		return "void"
	}
	return t.name
}

func (t *dataType) isKey() bool {
	if t.kind == tupleKind {
		return !slices.ContainsFunc(t.parts, func(part *dataType) bool { return !part.isKey() })
	}
	return t.kind == basicKind || t.kind == enumKind
}

func (t *dataType) isCollection() bool {
	return t.kind == listKind || t.kind == setKind || t.kind == mapKind
}

func (t *dataType) isSum() bool { return t.kind == unionKind || t.kind == interfaceKind }

func (t *dataType) isOptional() bool {
	return t.kind == unionKind && len(t.parts) == 2 && t.parts[1] == nilType
}

func (t *dataType) isOrdered() bool {
	return t == intType || t == byteType || t == floatType || t == runeType || t == stringType
}

// mayHoldFloat is true of the types whose values may be unequal to themselves.
func (t *dataType) mayHoldFloat() bool {
	if t.link != nil && t.link.kind == interfaceKind && t.link.parts[0].mayHoldFloat() {
		return true
	}
	return t == floatType || t.kind != functionKind && slices.ContainsFunc(t.parts, (*dataType).mayHoldFloat)
}

// fields gives the types of a struct's fields, the link included.
func (t *dataType) fields() []*dataType {
	if t.link == nil {
		return t.parts
	}
	return append(slices.Clone(t.parts), t.link)
}

// fieldName includes a word that DOIR reserves, and the field that reports of errors show.
func fieldName(index int) string { return []string{"value", "message", "type", "next"}[index] }

func typeNames(types []*dataType) []string { return each(types, (*dataType).String) }

func (g *generator) intern(kind kind, name string, parts ...*dataType) *dataType {
	if g.types[name] == nil {
		g.types[name] = &dataType{kind: kind, name: name, parts: parts}
	}
	return g.types[name]
}

func (g *generator) listOf(t *dataType) *dataType { return g.intern(listKind, "list["+t.name+"]", t) }

func (g *generator) setOf(t *dataType) *dataType { return g.intern(setKind, "set["+t.name+"]", t) }

func (g *generator) mapOf(key, t *dataType) *dataType {
	return g.intern(mapKind, "map["+key.name+", "+t.name+"]", key, t)
}

func (g *generator) tupleOf(parts ...*dataType) *dataType {
	return g.intern(tupleKind, "("+commas(typeNames(parts))+")", parts...)
}

func (g *generator) unionOf(members ...*dataType) *dataType {
	if len(members) == 2 && members[1] == nilType {
		return g.optionalOf(members[0])
	}
	return g.intern(unionKind, strings.Join(typeNames(members), " | "), members...)
}

// without gives what is left of a sum when some members are ruled out.
func (g *generator) without(t *dataType, indices ...int) *dataType {
	var left []*dataType
	for i, member := range t.parts {
		if !slices.Contains(indices, i) {
			left = append(left, member)
		}
	}
	if len(left) == 1 {
		return left[0]
	}
	return g.unionOf(left...)
}

// optionalOf gives a union as it is, since unions do not nest.
func (g *generator) optionalOf(t *dataType) *dataType {
	if t.kind == unionKind {
		return t
	}
	return g.intern(unionKind, t.name+"?", t, nilType)
}

func (g *generator) functionOf(result *dataType, parameters ...*dataType) *dataType {
	t := g.intern(functionKind, "fn["+commas(append(typeNames(parameters), result.String()))+"]", parameters...)
	t.result = result
	return t
}

// someType favours the few types of this program, so that its values meet.
func (g *generator) someType() *dataType {
	if len(g.palette) == 0 || g.oneIn(3) {
		return pick(g, basicTypes)
	}
	return pick(g, g.palette)
}

func (g *generator) someTypes(count int) []*dataType {
	types := make([]*dataType, count)
	for i := range types {
		types[i] = g.someType()
	}
	return types
}

func (g *generator) someTypeThat(suits func(*dataType) bool) *dataType {
	for {
		t := g.someType()
		if suits(t) {
			return t
		}
	}
}

// someKey favours floats, since NaN and the two zeros make them the hardest keys.
func (g *generator) someKey() *dataType {
	if g.oneIn(5) {
		return floatType
	}
	return g.someTypeThat((*dataType).isKey)
}

// chooseTypes builds each type from earlier ones. So no function value can be passed to itself, and calls of values end.
func (g *generator) chooseTypes() {
	for range 1 + g.upTo(2) {
		g.palette = append(g.palette, g.newType())
	}
	g.palette = append(g.palette, intType)
}

func (g *generator) newType() *dataType {
	switch g.upTo(13) {
	case 0, 1:
		return g.listOf(g.someType())
	case 2:
		return g.setOf(g.someKey())
	case 3, 4:
		return g.mapOf(g.someKey(), g.someType())
	case 5:
		return g.tupleOf(g.someTypes(2 + g.upTo(1))...)
	case 6:
		return g.optionalOf(g.someType())
	case 7, 11:
		return g.newUnion()
	case 8:
		t := g.intern(enumKind, g.fresh("Enum"))
		g.line("enum %s { %s }", t, strings.Join(variants, " "))
		return t
	case 9:
		return g.newFunctionType()
	case 10:
		return g.newInterface()
	}
	t := g.intern(structKind, g.fresh("Struct"), g.someTypes(1+g.upTo(2))...)
	if g.oneIn(4) {
		t.link = g.optionalOf(t)
	}
	g.defineStruct(t, "")
	return t
}

func (g *generator) newUnion() *dataType {
	var members []*dataType
	for range 2 + g.upTo(2) {
		members = append(members, g.someTypeThat(func(t *dataType) bool { return !t.isSum() && !slices.Contains(members, t) }))
	}
	// One order gives one spelling.
	slices.SortFunc(members, func(a, b *dataType) int { return strings.Compare(a.name, b.name) })
	if g.oneIn(3) {
		members = append(members, nilType)
	}
	return g.unionOf(members...)
}

func (g *generator) newFunctionType() *dataType {
	if g.oneIn(3) {
		return g.functionOf(g.someResult(), g.someTypes(g.upTo(2))...)
	}
	builtin := pick(g, builtinValues)
	return g.functionOf(builtin.result, builtin.parameters...)
}

func (g *generator) someResult() *dataType {
	if g.oneIn(4) {
		return nil
	}
	return g.someType()
}

// newInterface gives an interface of two structs with one field in common. Only the second may have a link.
func (g *generator) newInterface() *dataType {
	common := g.someType()
	member := func() *dataType {
		return g.intern(structKind, g.fresh("Struct"), append([]*dataType{common}, g.someTypes(g.upTo(1))...)...)
	}
	t := g.intern(interfaceKind, g.fresh("Sort"), member(), member())
	if g.oneIn(3) {
		t.parts[1].link = t
	}
	g.line("interface %s {}", t)
	for _, member := range t.parts {
		g.defineStruct(member, " : "+t.name)
	}
	if g.oneIn(2) {
		g.palette = append(g.palette, pick(g, []*dataType{t.parts[0], t.parts[1], g.unionOf(t.parts...)}))
	}
	return t
}

func (g *generator) defineStruct(t *dataType, parent string) {
	g.closedBlock("struct "+t.name+parent, func() {
		for i, field := range t.fields() {
			g.line("%s: %s", fieldName(i), field)
		}
		switch g.upTo(5) {
		case 0:
			g.line(`fn ToString(self) -> string { return Concat("#", ToString(self.value)) }`)
		case 1, 2:
			g.defineMethod(t)
		}
	})
}
