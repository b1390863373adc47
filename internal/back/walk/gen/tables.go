package main

import "strings"

var families = []family{
	{"integer", integerRows},
	{"division", divisionRows},
	{"bits", bitRows},
	{"float", floatRows},
	{"cast", castRows},
	{"word_builtin", wordBuiltinRows},
	{"comparison", comparisonRows},
	{"memory", memoryRows},
	{"bytes", byteRows},
	{"move", moveRows},
}

const (
	withWidth = "w := arith.WidthOf(in.typ)"
	withPlace = "at := l.place(in)\n"
)

// operands reads shapes such as "SE SKE", one run of letters for each operand.
func operands(c class, shapes string) (list []operand) {
	for _, letters := range strings.Fields(shapes) {
		list = append(list, operand{c, letters})
	}
	return list
}

func integer(name, shapes, formula string) row {
	return row{name: name, operands: operands(word, shapes), formula: formula, result: word, sinks: []sink{asWord, assign}}
}

func floating(name, shapes, formula string) row {
	return row{name: name, operands: operands(float, shapes), formula: formula, result: float, sinks: []sink{asFloat, assign}}
}

func (r row) after(setup, body string) row {
	r.setup, r.body = setup, body
	return r
}

func (r row) with(s sink) row {
	r.sinks = append(r.sinks[:len(r.sinks):len(r.sinks)], s)
	return r
}

func (r row) that(form string) row {
	r.form = form
	return r
}

func (r row) taking(c class, shapes string) row {
	r.operands = operands(c, shapes)
	return r
}

var integerRows = []row{
	integer("add", "SMPALE SKMPLE", "x + y").with(give).that("adds"),
	integer("subtract", "SKMLE SMLE", "x - y").with(give).that("subtracts"),
	integer("multiply", "SMALE SKME", "x * y").with(give).that("multiplies"),
	integer("addNarrow", "SWE SKWE", "w.Wrap(x + y)").after(withWidth, "").that("adds"),
	integer("subtractNarrow", "SKE SE", "w.Wrap(x - y)").after(withWidth, ""),
	integer("multiplyNarrow", "SE SKE", "w.Wrap(x * y)").after(withWidth, "").that("multiplies"),
	integer("abs", "SE", "w.Wrap(uint64(max(int64(x), -int64(x))))").after(withWidth, ""),
	integer("min", "SE SKE", "uint64(min(int64(x), int64(y)))"),
	integer("max", "SE SKE", "uint64(max(int64(x), int64(y)))"),
	integer("minUnsigned", "E E", "min(x, y)"),
	integer("maxUnsigned", "E E", "max(x, y)"),
}

const nonZero = "if y == 0 {\npanic(at.fault(fp, fault.DivisionByZero()))\n}"

var divisionRows = []row{
	integer("divide", "SE SE", "w.Wrap(uint64(int64(x) / int64(y)))").after(withPlace+withWidth, nonZero),
	integer("remainder", "SPAE SE", "uint64(int64(x) % int64(y))").after(withPlace, nonZero),
	integer("divideUnsigned", "SE SE", "x / y").after(withPlace, nonZero),
	integer("remainderUnsigned", "SE SE", "x % y").after(withPlace, nonZero),
	integer("divideBy", "SE K", "r.signed(x)").after("r := signedReciprocal(y)", ""),
	integer("remainderBy", "SPALE K", "x - r.signed(x)*y").after("r := signedReciprocal(y)", ""),
	integer("divideUnsignedBy", "SE K", "r.unsigned(x)").after("r := unsignedReciprocal(y)", ""),
	integer("remainderUnsignedBy", "SE K", "x - r.unsigned(x)*y").after("r := unsignedReciprocal(y)", ""),
	integer("divideByPower", "SAE K", "uint64(int64(towardZero(x, mask)) >> (shift & 63))").after("mask, shift := y-1, log2(y)", ""),
	integer("remainderByPower", "SE K", "x - towardZero(x, mask)&^mask").after("mask := y - 1", ""),
}

const (
	withSign    = withPlace + "negative := negativeBit(in.node.Args[1].Type)\n"
	nonNegative = "if y&negative != 0 {\npanic(at.fault(fp, fault.NegativeShift()))\n}"
)

var bitRows = []row{
	integer("and", "SWBE SKE", "x & y").with(asFloat.lean()).that("masks"),
	integer("or", "SWBE SKWBE", "x | y"),
	integer("xor", "SWBE SKWBE", "x ^ y").with(asFloat.lean()),
	integer("shiftLeft", "SKE SE", "w.Wrap(x << y)").after(withSign+withWidth, nonNegative),
	integer("shiftRight", "SE SE", "uint64(int64(x) >> y)").after(withSign, nonNegative),
	integer("shiftRightUnsigned", "SE SE", "x >> y").after(withSign, nonNegative),
	integer("shiftRightBy", "SE K", "uint64(int64(x) >> (y & 63))").that("shiftsSigned"),
	integer("shiftRightUnsignedBy", "SE K", "x >> (y & 63)").that("shiftsUnsigned"),
}

// Each result is converted, which forbids a fused multiply-add.
var floatRows = []row{
	floating("addFloat", "SMPADE SKMPE", "float64(x + y)").with(give).that("adds"),
	floating("subtractFloat", "SKMPADE SKMPE", "float64(x - y)").with(give).that("subtracts"),
	floating("multiplyFloat", "SMPADE SKMDE", "float64(x * y)").with(give).that("multiplies"),
	floating("divideFloat", "SKDE SKPE", "float64(x / y)").with(give),
	floating("sqrtFloat", "SE", "math.Sqrt(x)"),
	floating("minFloat", "SE SKE", "min(x, y)"),
	floating("maxFloat", "SE SKE", "max(x, y)"),
	floating("addSingle", "SE SKE", "arith.Single(x + y)"),
	floating("subtractSingle", "SKE SKE", "arith.Single(x - y)"),
	floating("multiplySingle", "SE SKE", "arith.Single(x * y)"),
	floating("divideSingle", "SKE SKE", "arith.Single(x / y)"),
	floating("sqrtSingle", "SE", "arith.Single(math.Sqrt(x))"),
}

var castRows = []row{
	integer("wrap", "SE", "w.Wrap(x)").after(withWidth, ""),
	integer("truncate", "", "uint64(int64(x))").taking(float, "SE").after(
		withPlace+"below, above := arith.WidthOf(in.typ).Bounds()",
		"if !(below < x && x < above) {\npanic(at.doesNotFit(fp, x))\n}"),
	floating("integerToFloat", "", "float64(int64(x))").taking(word, "SE"),
	floating("unsignedToFloat", "", "float64(x)").taking(word, "SE"),
	floating("integerToSingle", "", "arith.Single(float64(int64(x)))").taking(word, "SE"),
	floating("widenFloat", "SE", "x"),
	floating("roundToSingle", "SE", "arith.Single(x)"),
}

func comparison(name string, c class, shapes, formula string) row {
	sinks := []sink{asWord.lean(), assign.lean(), branch, repeat}
	return row{name: name, operands: operands(c, shapes), formula: formula, result: test, sinks: sinks}
}

var comparisonRows = []row{
	comparison("equal", word, "SME SKME", "x == y").with(count),
	comparison("notEqual", word, "SME SKME", "x != y").with(count),
	comparison("less", word, "SMAE SKME", "int64(x) < int64(y)").with(count),
	comparison("lessEqual", word, "SMPE SKME", "int64(x) <= int64(y)").with(count),
	comparison("greater", word, "SME SKME", "int64(x) > int64(y)").with(count),
	comparison("greaterEqual", word, "SME SKME", "int64(x) >= int64(y)").with(count),
	comparison("lessUnsigned", word, "SE SKE", "x < y").with(count),
	comparison("lessEqualUnsigned", word, "SE SKE", "x <= y"),
	comparison("greaterUnsigned", word, "SE SKE", "x > y"),
	comparison("greaterEqualUnsigned", word, "SE SKE", "x >= y"),
	comparison("noBits", word, "SE SKE", "x&y == 0"),
	comparison("anyBits", word, "SE SKE", "x&y != 0"),
	comparison("equalFloat", float, "SE SKE", "x == y"),
	comparison("notEqualFloat", float, "SE SKE", "x != y"),
	comparison("lessFloat", float, "SADE SKE", "x < y"),
	comparison("lessEqualFloat", float, "SADE SKE", "x <= y"),
	comparison("greaterFloat", float, "SADE SKE", "x > y"),
	comparison("greaterEqualFloat", float, "SADE SKE", "x >= y"),
	comparison("isNull", cell, "SE", "x.Ref == nil"),
}

var moveRows = []row{
	{name: "moveWord", operands: operands(word, "SKFE"), formula: "x", result: word, sinks: []sink{assign, give}},
	{name: "moveCell", operands: operands(cell, "SKE"), formula: "x", result: cell, sinks: []sink{assign, give}},
}
