package generate

import (
	"slices"
	"strconv"
	"strings"
)

type kind int

const (
	kindVoid kind = iota
	kindInteger
	kindFloat
	kindString
	kindRune
	kindFunction
	kindStruct
	kindUnion
	kindPointer
	// kindArray is a pointer to read-only elements.
	kindArray
	kindList
	kindSet
	kindMap
)

// dataType is a DOIR type. Two are the same if their texts are.
type dataType struct {
	kind   kind
	text   string
	bits   int
	signed bool
	// element is also a map's value.
	element, key *dataType
	members      []*dataType
	memberNames  []string
	// isNode marks a struct that points to its own kind.
	isNode bool
	// isBox marks a struct from boxOf.
	isBox bool
	// callees are the functions that a value of a function type can be.
	callees []*function
}

var (
	voidType   = &dataType{kind: kindVoid, text: "void"}
	intType    = &dataType{kind: kindInteger, text: "int", bits: 64, signed: true}
	bitType    = &dataType{kind: kindInteger, text: "i1", bits: 1}
	stringType = &dataType{kind: kindString, text: "string"}
	runeType   = &dataType{kind: kindRune, text: "rune"}
)

func integerType(signed bool, bits int) *dataType {
	switch {
	case signed && bits == 1:
		return bitType
	case signed && bits == 64:
		return intType
	case signed:
		return &dataType{kind: kindInteger, text: "i" + strconv.Itoa(bits), bits: bits, signed: true}
	}
	return &dataType{kind: kindInteger, text: "u" + strconv.Itoa(bits), bits: bits}
}

func pointerTo(t *dataType) *dataType {
	return &dataType{kind: kindPointer, text: t.text + "*", element: t}
}

// arrayMark keeps an array's type apart from a pointer's, until a line is spelled.
const arrayMark = "@"

func arrayOf(t *dataType) *dataType {
	return &dataType{kind: kindArray, text: t.text + "*" + arrayMark, element: t}
}

// boxOf gives a struct that a type function makes.
func boxOf(t *dataType) *dataType {
	return &dataType{kind: kindStruct, text: "Box<" + t.text + ">", members: []*dataType{t}, memberNames: []string{"held"}, isBox: true}
}

func listOf(t *dataType) *dataType {
	return &dataType{kind: kindList, text: "list<" + t.text + ">", element: t}
}

func unionOf(members ...*dataType) *dataType {
	var texts []string
	for _, member := range members {
		texts = append(texts, member.text)
	}
	return &dataType{kind: kindUnion, text: "(" + strings.Join(texts, " | ") + ")", members: members}
}

func (t *dataType) isNumber() bool { return t.kind == kindInteger || t.kind == kindFloat }

func (t *dataType) isPointer() bool { return t.kind == kindPointer || t.kind == kindArray }

// isPlain reports whether a value refers to no memory and no function.
func (t *dataType) isPlain() bool {
	return t.element == nil && t.kind != kindFunction && !slices.ContainsFunc(t.members, func(m *dataType) bool { return !m.isPlain() })
}

// chooseTypes gives the program a few types, so that its values often meet.
func (g *generator) chooseTypes() {
	g.favourites = []*dataType{intType, g.newInteger(), g.newInteger(), g.newFloat(), stringType}
	if g.oneIn(4) {
		g.favourites = append(g.favourites, runeType)
	}
	for range 1 + g.upTo(4) {
		g.attempt(func() {
			t := pick(g, g.newStruct, g.newStruct, g.newUnion, g.newUnion, g.newCollection, g.newCollection, g.newPointer, g.newArray, g.newNode, g.newBox, g.newFunctionType)()
			g.favourites = append(g.favourites, t)
		})
	}
}

func (g *generator) newInteger() *dataType {
	return integerType(g.oneIn(2), pick(g, 1, 8, 8, 16, 32, 32, 63, 64, 64, 65, 128, 1+g.upTo(63), 1+g.upTo(63), 65+g.upTo(200)))
}

func (g *generator) newFloat() *dataType {
	bits := pick(g, 16, 32, 64)
	return &dataType{kind: kindFloat, text: "f" + strconv.Itoa(bits), bits: bits}
}

func (g *generator) newStruct() *dataType {
	t, b := &dataType{kind: kindStruct}, g.newBinding(nil)
	var members []string
	for _, name := range []string{pick(g, "x", "add"), pick(g, "a", "load"), "value"}[:1+g.upTo(2)] {
		member := g.anyType()
		text := verbatim(name) + " : " + member.text
		if member.isNumber() && g.oneIn(3) {
			text += " = " + g.literal(member)
		}
		t.members, t.memberNames, members = append(t.members, member), append(t.memberNames, name), append(members, text)
	}
	g.line(verbatim(b.name) + " = type { " + strings.Join(members, "; ") + " }")
	t.text = g.declare(b)
	return t
}

// newUnion takes at most one member of each kind, so that none absorbs another, but any number of structs.
func (g *generator) newUnion() *dataType {
	members := []*dataType{g.integer()}
	for range 1 + g.upTo(2) {
		member := pick(g, voidType, g.anyType(), g.anyType())
		clashes := func(m *dataType) bool {
			return m.text == member.text || m.kind == member.kind && m.kind != kindStruct || m.isPointer() && member.isPointer() ||
				g.isLibrary && m.isBox && member.isBox
		}
		if member.kind != kindUnion && !slices.ContainsFunc(members, clashes) {
			members = append(members, member)
		}
	}
	if len(members) == 1 {
		members = append(members, voidType)
	}
	return unionOf(members...)
}

func (g *generator) newCollection() *dataType {
	element, key := g.anyType(), g.plainType()
	return pick(g, listOf(element), listOf(element),
		&dataType{kind: kindSet, text: "set<" + key.text + ">", element: key},
		&dataType{kind: kindMap, text: "map<" + key.text + ", " + element.text + ">", element: element, key: key})
}

func (g *generator) newPointer() *dataType { return pointerTo(g.storable()) }

func (g *generator) newBox() *dataType { return boxOf(g.plainType()) }

func (g *generator) newArray() *dataType {
	return arrayOf(pick(g, g.anyType, g.newPointer, g.newCollection)())
}

// sharedType gives a type whose values can share something, most often one of the program's favourites.
func (g *generator) sharedType() *dataType {
	for range 6 {
		if t := g.anyType(); !t.isPlain() {
			return t
		}
	}
	return pick(g, g.newPointer, g.newArray, g.newCollection)()
}

func (g *generator) anyType() *dataType {
	if g.parameter != nil && g.oneIn(3) {
		return g.parameter
	}
	return pick(g, g.favourites...)
}

func (g *generator) typeThat(suits func(*dataType) bool) *dataType {
	for {
		if t := g.anyType(); suits(t) {
			return t
		}
	}
}

func (g *generator) integer() *dataType {
	return g.typeThat(func(t *dataType) bool { return t.kind == kindInteger })
}

func (g *generator) number() *dataType { return g.typeThat((*dataType).isNumber) }

func (g *generator) plainType() *dataType { return g.typeThat((*dataType).isPlain) }

// storable gives a type that is not a pointer, since a pointer to a pointer makes `=` and conversions mean other things.
func (g *generator) storable() *dataType {
	return g.typeThat(func(t *dataType) bool { return !t.isPointer() })
}
