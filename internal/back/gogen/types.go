package gogen

import (
	"fmt"
	"strings"

	"doir/internal/rt/arith"
	"doir/internal/rt/types"
)

// mostSpelled is the most cells of a value that are read or written on the spot, and not by a function for its type.
const mostSpelled = 8

func hasValue(t *types.Type) bool { return t.Cells() > 0 }

func isCompound(t *types.Type) bool {
	return t.Kind() == types.KindStruct || t.Kind() == types.KindUnion
}

// isWord reports whether a type is a scalar that lies in its cell's word.
func isWord(t *types.Type) bool { return !isCompound(t) && !t.HoldsReferences() }

// isGoWidth reports whether Go has an integer of a type's width. Any other is kept in 64 bits.
func isGoWidth(t *types.Type) bool { return t.Bits() >= 8 && t.Bits()&(t.Bits()-1) == 0 }

func integerType(bits int, signed bool) string {
	if signed {
		return fmt.Sprint("int", bits)
	}
	return fmt.Sprint("uint", bits)
}

// goType gives the type of a register. A union is its tag, and the cells of what it holds.
func (g *generator) goType(t *types.Type) string {
	switch {
	case t.Kind() == types.KindStruct:
		return g.share("struct", g.typeValue(t), func(name string) {
			var fields []string
			for i, field := range t.Fields() {
				if hasValue(field.Type) {
					fields = append(fields, fieldName(t, i)+" "+g.goType(field.Type))
				}
			}
			g.declare("type %s struct { %s }", name, strings.Join(fields, "; "))
		})
	case t.Kind() == types.KindUnion:
		return g.share("union", fmt.Sprint(t.Cells()), func(name string) {
			g.declare("type %s struct { held [%d]value.Cell; tag uint64 }", name, t.Cells()-1)
		})
	case !isWord(t):
		return "value.Cell"
	case arith.IsBit(t):
		return "bool"
	case t == types.Rune:
		return "int32"
	case t.Kind() == types.KindFloat:
		return "float64"
	case t.Kind() != types.KindInt:
		return "uint64"
	case isGoWidth(t):
		return integerType(t.Bits(), t.Signed())
	}
	return integerType(64, t.Signed())
}

func fieldName(t *types.Type, index int) string {
	return fmt.Sprint("m", index, identifier(t.Fields()[index].Name))
}

// typeValue gives the type as the run-time library knows it.
func (g *generator) typeValue(t *types.Type) string { return fmt.Sprintf("T[%d]", g.image.Type(t)) }

// toWord gives the word of a scalar, which is no Go constant unless it is a float or a bit.
func toWord(t *types.Type, x string) string {
	switch {
	case arith.IsBit(t):
		return "arith.Truth(" + x + ")"
	case t.Kind() == types.KindFloat:
		return "math.Float64bits(" + x + ")"
	}
	return "uint64(" + x + ")"
}

func (g *generator) fromWord(t *types.Type, word string) string {
	switch {
	case arith.IsBit(t):
		return "(" + word + " != 0)"
	case t.Kind() == types.KindFloat:
		return "math.Float64frombits(" + word + ")"
	}
	return g.goType(t) + "(" + word + ")"
}

// cells is the part of a Go array of cells from some index on.
type cells struct {
	array string
	first int
}

func (c cells) from(offset int) cells { return cells{c.array, c.first + offset} }

func (c cells) String() string { return fmt.Sprintf("%s[%d]", c.array, c.first) }

func (c cells) slice(count int) string {
	return fmt.Sprintf("%s[%d:%d]", c.array, c.first, c.first+count)
}

// forget gives the statement that drops the references of so many cells. For a few, `clear` would be slower.
func (c cells) forget(count int) string {
	if count > mostSpelled {
		return "clear(" + c.slice(count) + ")"
	}
	var statements []string
	for i := range count {
		statements = append(statements, c.from(i).String()+".Ref = nil")
	}
	return strings.Join(statements, "; ")
}

func (c cells) pointer(count int) string {
	return fmt.Sprintf("(*[%d]value.Cell)(%s)", count, c.slice(count))
}

// read gives the value that some cells hold.
func (g *generator) read(t *types.Type, from cells) string {
	if t.Cells() <= mostSpelled {
		return g.spellRead(t, from)
	}
	return g.share("read", g.typeValue(t), func(name string) {
		g.declare("func %s(from *[%d]value.Cell) %s { return %s }", name, t.Cells(), g.goType(t), g.spellRead(t, cells{array: "from"}))
	}) + "(" + from.pointer(t.Cells()) + ")"
}

func (g *generator) spellRead(t *types.Type, from cells) string {
	var parts []string
	switch {
	case t.Kind() == types.KindStruct:
		for _, field := range t.Fields() {
			if hasValue(field.Type) {
				parts = append(parts, g.read(field.Type, from.from(field.Cell)))
			}
		}
	case t.Kind() == types.KindUnion && t.Cells() == 2:
		parts = []string{fmt.Sprintf("[1]value.Cell{%s}", from.from(1)), from.String() + ".Word"}
	case t.Kind() == types.KindUnion:
		parts = []string{"*" + from.from(1).pointer(t.Cells()-1), from.String() + ".Word"}
	case isWord(t):
		return g.fromWord(t, from.String()+".Word")
	default:
		return from.String()
	}
	return "(" + g.goType(t) + "{" + strings.Join(parts, ", ") + "})"
}

// write gives the statements that put a variable's value in cells. They write no reference where the type has none.
func (g *generator) write(t *types.Type, to cells, x string) []string {
	if t.Cells() <= mostSpelled {
		return g.spellWrite(t, to, x)
	}
	return []string{g.share("write", g.typeValue(t), func(name string) {
		statements := g.spellWrite(t, cells{array: "to"}, "x")
		g.declare("func %s(to *[%d]value.Cell, x %s) { %s }", name, t.Cells(), g.goType(t), strings.Join(statements, "; "))
	}) + "(" + to.pointer(t.Cells()) + ", " + x + ")"}
}

func (g *generator) spellWrite(t *types.Type, to cells, x string) (statements []string) {
	switch {
	case !hasValue(t):
	case t.Kind() == types.KindStruct:
		for i, field := range t.Fields() {
			statements = append(statements, g.write(field.Type, to.from(field.Cell), x+"."+fieldName(t, i))...)
		}
	case t.Kind() == types.KindUnion:
		statements = []string{fmt.Sprintf("%s.Word = %s.tag", to, x)}
		half := ".Word"
		if t.HoldsReferences() {
			half = ""
		}
		for i := range t.Cells() - 1 {
			statements = append(statements, fmt.Sprintf("%s%s = %s.held[%d]%[2]s", to.from(1+i), half, x, i))
		}
	case isWord(t):
		statements = []string{fmt.Sprintf("%s.Word = %s", to, toWord(t, x))}
	default:
		statements = []string{fmt.Sprintf("%s = %s", to, x)}
	}
	return statements
}
