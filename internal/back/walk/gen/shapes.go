package main

import "strings"

// shape is one way to get an operand. The walker's constant of the same name says when it applies.
type shape struct {
	name string
	// capture takes what the closure needs from the operand ARG, and fetch then gives it as X.
	capture, fetch string
	// calls says that fetch may call a function.
	calls bool
}

const (
	oneSlot  = "Xs := ARG.slot()"
	twoSlots = "Xs, Xt := ARG.def.args[0].slot(), ARG.def.args[1].slot()"
	access   = "Xa := ARG.def.fused()"
	locate   = `var Xp unsafe.Pointer
if o, i := Xa.element(fp); readable(o, i) {
Xp = Xa.address(o, i)
} else {
Xp = Xa.locate(fp, o, i, false)
}
`
)

// shapes holds those of each class, by the letters that the tables use.
var shapes = map[class]map[rune]shape{
	word: {
		'S': {"inSlot", oneSlot, "X := *fp.word(Xs)", false},
		'K': {"isConstant", "X := ARG.constant.Word", "", false},
		'P': {"wordProduct", twoSlots, "X := *fp.word(Xs) * *fp.word(Xt)", false},
		'A': {"wordSum", twoSlots, "X := *fp.word(Xs) + *fp.word(Xt)", false},
		'L': {"linear", "Xl := ARG.linear()", "X := Xl.of(fp)", false},
		'W': {"wrappedLinear", "Xl, Xw := ARG.linear(), arith.WidthOf(ARG.def.typ)", "X := Xw.Wrap(Xl.of(fp))", false},
		'B': {"bitField", "Xf := ARG.field()", "X := Xf.of(fp)", false},
		'M': {"inMemory", access, locate + "X := *(*uint64)(Xp)", true},
		'F': {"byFloatExpr", "Xe := l.float(ARG)", "X := arith.FloatBits(Xe(fp))", true},
		'E': {"byExpr", "Xe := l.word(ARG)", "X := Xe(fp)", true},
	},
	float: {
		'S': {"inSlot", oneSlot, "X := fp.float(Xs)", false},
		'K': {"isConstant", "X := ARG.constant.Float()", "", false},
		'P': {"floatProduct", twoSlots, "X := float64(fp.float(Xs) * fp.float(Xt))", false},
		'A': {"floatSum", twoSlots, "X := fp.float(Xs) + fp.float(Xt)", false},
		'D': {"floatDifference", twoSlots, "X := fp.float(Xs) - fp.float(Xt)", false},
		'M': {"inMemory", access, locate + "X := *(*float64)(Xp)", true},
		'E': {"byExpr", "Xe := l.float(ARG)", "X := Xe(fp)", true},
	},
	cell: {
		'S': {"inSlot", oneSlot, "X := *fp.cell(Xs)", false},
		'K': {"isConstant", "X := *ARG.constant", "", false},
		'R': {"byReference", "Xr := ARG.constant", "X := *Xr", false},
		'E': {"byExpr", "Xe := l.cell(ARG)", "X := Xe(fp)", true},
	},
}

func fetching(c class, letter rune, name, arg string) (capture, fetch string) {
	fill, s := strings.NewReplacer("X", name, "ARG", arg), shapes[c][letter]
	return fill.Replace(s.capture), fill.Replace(s.fetch)
}
