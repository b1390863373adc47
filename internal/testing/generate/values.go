package generate

import (
	"math/big"
	"strconv"
	"strings"
)

// value gives a register of the type, which it is safe to keep.
func (g *generator) value(t *dataType) string {
	if b := g.existing(func(b *binding) bool { return b.t.text == t.text && !b.borrowed }); b != nil && !g.oneIn(5) {
		return b.token
	}
	if g.derivation >= mostDerivation || g.oneIn(2) {
		return g.construct(t, g.value)
	}
	return g.derive(t)
}

// constant gives a register that is known at compile time, if the type is plain.
func (g *generator) constant(t *dataType) string { return g.construct(t, g.constant) }

func (g *generator) count(n int) string { return g.bind(intType, strconv.Itoa(n)) }

// construct makes a new value from literals, and from the parts that it is given.
func (g *generator) construct(t *dataType, part func(*dataType) string) string {
	var parts []string
	switch t.kind {
	case kindUnion:
		return g.bind(t, part(pick(g, t.members...)))
	case kindFunction:
		return g.bind(t, pick(g, t.callees...).token)
	case kindArray:
		for range 1 + g.upTo(1) {
			parts = append(parts, part(t.element))
		}
	case kindPointer:
		if t.element.isNode {
			return g.node(t.element, part)
		}
		held := part(t.element)
		pointer := g.infer(t, call("heap.alloc", g.typeArgument(t.element)))
		g.line(pointer + " = " + held)
		return pointer
	case kindStruct:
		if t.isNode {
			return g.infer(t, call("load", g.node(t, part)))
		}
		labelled := g.oneIn(2)
		for i, member := range t.members {
			if parts = append(parts, part(member)); labelled {
				parts[i] = verbatim(t.memberNames[i]) + ": " + parts[i]
			}
		}
	case kindList, kindSet:
		for range g.upTo(3) {
			parts = append(parts, part(t.element))
		}
	case kindInteger, kindFloat, kindString, kindRune:
		return g.bind(t, g.literal(t))
	}
	return g.bind(t, "{"+strings.Join(parts, ", ")+"}")
}

// typeArgument gives a type as a call can take it.
func (g *generator) typeArgument(t *dataType) string {
	if strings.ContainsAny(t.text, "(<*") && g.oneIn(2) {
		b := g.newBinding(nil)
		g.line(verbatim(b.name) + " : type = " + t.text)
		return g.declare(b)
	}
	return t.text
}

func (g *generator) literal(t *dataType) string {
	switch t.kind {
	case kindString:
		return pick(g, `""`, `"q"`, `"Hello"`, `"12"`, `"-7"`, `"né\u{1F600}"`, `"q,r,,s"`, `"\n\t\"\\"`, `"\xff\0z"`, `"1.5"`)
	case kindRune:
		return pick(g, `"q"`, `"é"`, `"\n"`, `"\""`, "0", "55", "0x1F600", "0x10FFFF")
	case kindFloat:
		if t.bits > 16 && g.oneIn(5) {
			return pick(g, "16777217.0", "1e30", "1e-40", "-9223372036854775808.0")
		}
		return pick(g, "0.0", "-0.0", "0.0", "-0.0", "1.0", "-1.5", "0.1", "3", "255.5", "65504.0", "6e-8", "inf", "-inf", "nan", "-nan", "0x1.ep-3")
	}
	return g.integerLiteral(t).String()
}

// integerLiteral favours small numbers and the ends of the range.
func (g *generator) integerLiteral(t *dataType) *big.Int {
	bits := t.bits
	if t.signed {
		bits--
	}
	largest := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	largest.Sub(largest, big.NewInt(1))
	n := pick(g, big.NewInt(int64(g.upTo(2))), big.NewInt(int64(g.upTo(9))), big.NewInt(int64(g.upTo(130))), big.NewInt(g.random.Int64()), largest)
	n.And(n, largest)
	if t.signed && g.oneIn(3) {
		n.Not(n)
	}
	return n
}

// derive computes a value of the type from others.
func (g *generator) derive(t *dataType) string {
	g.derivation++
	defer func() { g.derivation-- }()
	switch {
	case g.nesting < mostNesting && g.derivation == 1 && g.oneIn(8):
		return pick(g, g.choice, g.labelledBlock)(t)
	case g.oneIn(10) && !t.isPointer() && t.kind != kindVoid:
		return g.throughHelper(t)
	case g.oneIn(8) && t.kind != kindVoid:
		return g.route(t, g.value(t))
	case t.kind == kindRune:
		return g.infer(t, g.runeOperation()+g.callModifier())
	case t.kind == kindInteger:
		return g.infer(t, g.integerOperation(t)+g.callModifier())
	case t.kind == kindFloat:
		return g.infer(t, g.floatOperation(t)+g.callModifier())
	case t.kind == kindString:
		return g.infer(t, g.stringOperation()+g.callModifier())
	}
	return g.construct(t, g.value)
}

func (g *generator) callModifier() string {
	if !g.pure && g.oneIn(8) {
		return " nocomptime"
	}
	return ""
}

func (g *generator) anyModifier() string {
	return pick(g, "", " inline", " noinline", g.callModifier())
}

func (g *generator) runeOperation() string {
	switch {
	case g.risks():
		return pick(g, call("string.at", g.value(stringType), g.bounded()), call("cast", g.value(intType), "rune"))
	case g.oneIn(2):
		return call("cast", g.value(integerType(false, 8)), "rune")
	}
	return call("string.at", g.bind(stringType, `"né\xff\u{1F600}"`), g.bounded())
}

func (g *generator) integerOperation(t *dataType) string {
	switch g.upTo(11) {
	case 0:
		return call(pick(g, "negate", "abs", "not"), g.value(t))
	case 7, 8:
		return g.widthOperation(t)
	case 1, 2:
		divisor := g.value(t)
		if !g.risks() {
			divisor = g.infer(t, call("or", divisor, g.bind(t, "1")))
		}
		return call(pick(g, "divide", "remainder"), g.value(t), divisor)
	case 3:
		if g.risks() {
			return call(pick(g, "shift.left", "shift.right"), g.value(t), g.value(g.integer()))
		}
		return call(pick(g, "shift.left", "shift.right"), g.value(t), g.count(pick(g, 0, 1, 7, t.bits-1, t.bits, 64)))
	case 4, 5:
		if g.risks() {
			return call("cast", g.value(g.number()), t.text)
		}
		return call("cast", g.value(g.integer()), t.text)
	case 6:
		return call("pow", g.value(t), g.bind(t, strconv.Itoa(g.upTo(min(t.bits/2, 3)))))
	}
	return call(pick(g, "add", "subtract", "multiply", "min", "max", "and", "or", "xor"), g.value(t), g.value(t))
}

// widthOperation uses a built-in whose result depends on where its type ends.
func (g *generator) widthOperation(t *dataType) string {
	switch g.upTo(4) {
	case 0:
		return call(pick(g, "rotate.left", "rotate.right"), g.value(t), g.value(g.integer()))
	case 1:
		return call("multiply.high", g.value(t), g.value(t))
	case 2:
		return call("cast.saturating", g.value(g.number()), t.text)
	case 3:
		if t.bits%8 == 0 && t != g.parameter {
			return call("bits.swap_bytes", g.value(t))
		}
	}
	return call(pick(g, "bits.count", "bits.leading_zeros", "bits.trailing_zeros"), g.value(t))
}

func (g *generator) floatOperation(t *dataType) string {
	switch g.upTo(6) {
	case 0:
		return call(pick(g, "negate", "abs", "sqrt", "floor", "round", "round.even", "truncate"), g.value(t))
	case 1:
		return call("cast", g.value(pick(g, g.number(), g.newFloat())), t.text)
	case 2:
		return call("bitcast", g.value(integerType(false, t.bits)), t.text)
	}
	return call(pick(g, "add", "subtract", "multiply", "divide", "remainder", "min", "max", "pow", "copy_sign"), g.value(t), g.value(t))
}

// stringOperation adds only a bounded amount to a string, so that a loop cannot double one.
func (g *generator) stringOperation() string {
	switch {
	case g.risks():
		return call("string.slice", g.value(stringType), g.count(g.upTo(1)), g.value(intType))
	case g.oneIn(3):
		return call("string.of", g.value(pick(g, g.number(), g.number(), runeType)))
	case g.oneIn(4):
		return call("string.replace", g.value(stringType), g.bind(stringType, `"q"`), g.bind(stringType, `"é"`))
	}
	return call("string.concat", g.value(stringType), g.constant(stringType))
}

func (g *generator) condition() string {
	switch g.upTo(6) {
	case 0:
		return g.value(g.number())
	case 3:
		t := g.integer()
		return g.infer(bitType, call(pick(g, "add.overflows", "subtract.overflows", "multiply.overflows"), g.value(t), g.value(t)))
	case 1:
		t := g.plainType()
		return g.infer(bitType, call(pick(g, "equal", "not_equal"), g.value(t), g.value(t)))
	case 2:
		truth := pick(g, "true", "false", g.value(g.number()))
		b := g.newBinding(nil)
		g.line(verbatim(b.name) + " : bool = " + truth)
		return g.declare(b)
	}
	t := pick(g, g.number(), g.number(), g.number(), stringType, runeType)
	return g.infer(bitType, call(pick(g, "less", "less_equal", "greater", "greater_equal"), g.value(t), g.value(t))+g.callModifier())
}

// untyped does exact arithmetic, and gives the result a type late.
func (g *generator) untyped() {
	a, b := g.infer(nil, strconv.Itoa(g.upTo(11))), g.infer(nil, pick(g, "3", "-2", "11"))
	result := g.infer(nil, call(pick(g, "add", "multiply", "divide"), a, b))
	g.bind(pick(g, intType, integerType(true, 8), g.newFloat()), result)
}

// reinterpret shows every bit of a float, which printing does not for a NaN.
func (g *generator) reinterpret() {
	t := g.typeThat(func(t *dataType) bool { return t.kind == kindFloat })
	bits := integerType(g.oneIn(2), t.bits)
	g.infer(bits, call("bitcast", g.value(t), bits.text))
}

func (g *generator) widen() {
	if t := g.integer(); g.require(t != g.parameter) {
		g.bind(integerType(t.signed || g.oneIn(2), t.bits+1+g.upTo(40)), g.value(t))
	}
}
