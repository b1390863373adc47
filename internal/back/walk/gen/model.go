package main

// family is the rows of one generated file.
type family struct {
	name string
	rows []row
}

// row is one primitive. Its code calls the operands x, y and z, the instruction `in`, and the frame fp.
type row struct {
	name     string
	operands []operand
	// setup runs once, when the closure is built. It may use constant operands.
	setup string
	// body runs before the formula, which gives the result.
	body, formula string
	result        class
	// quick, if set, is a body for the common case, which calls nothing and leaves the rest to the step `slow`.
	// A statement whose operands call nothing either then needs no Go frame.
	quick string
	sinks []sink
	// form lets the primitive's users do its work themselves.
	form string
}

// class is the Go type of an operand or a result.
type class int

const (
	void  class = iota
	word        // uint64
	float       // float64; as a result, one whose NaN must be made canonical
	cell        // value.Cell
	test        // bool
)

// operand lists the shapes that have a variant. Any other operand is fetched as an expression.
type operand struct {
	class  class
	shapes string
}

// sink is what a closure does with the result. Each is a field of the walker's primitive.
type sink struct {
	field string
	// params and returns complete the builder's signature, and closure is that of what it builds.
	params, returns, closure string
	// setup and before come first, in the builder and in the closure.
	setup, before string
	// finish is the closure's end, by the class of the result. RESULT stands for the formula.
	finish map[class]string
	// without lists the shapes that this sink has no variants for.
	without string
}

const (
	stepClosure = "(step, frame)"
	goOn        = "\nreturn next, fp"
	leave       = "result := RESULT\nsite, caller := m.pop(fp)\n"
	goBack      = "\nreturn site.next, caller"
	spend       = "if lp.spend() {\nreturn lp.refuel, fp\n}"
	loopOn      = "if RESULT {\nreturn lp.yes, fp\n}\nreturn lp.no, fp"
)

var (
	asWord = sink{field: "word", returns: "wordExpr", closure: "uint64",
		finish: map[class]string{word: "return RESULT", test: "return arith.Truth(RESULT)"}}
	asFloat = sink{field: "float", returns: "floatExpr", closure: "float64",
		finish: map[class]string{float: "return RESULT", word: "return math.Float64frombits(RESULT)"}}
	asCell = sink{field: "cell", returns: "cellExpr", closure: "value.Cell",
		finish: map[class]string{cell: "return RESULT"}}
	assign = sink{field: "assign", params: ", to slot, next step", returns: "step", closure: stepClosure,
		finish: map[class]string{
			void:  "return next, fp",
			word:  "*fp.word(to) = RESULT" + goOn,
			test:  "*fp.word(to) = arith.Truth(RESULT)" + goOn,
			float: "fp.setFloat(to, RESULT)" + goOn,
			cell:  "*fp.cell(to) = RESULT" + goOn,
		}}
	give = sink{field: "give", returns: "step", closure: stepClosure, setup: "m := l.m", without: "MAD",
		finish: map[class]string{
			word:  leave + "*caller.word(site.result) = result" + goBack,
			float: leave + "caller.setFloat(site.result, result)" + goBack,
			cell:  leave + "*caller.cell(site.result) = result" + goBack,
		}}
	branch = sink{field: "branch", params: ", yes, no step", returns: "step", closure: stepClosure,
		finish: map[class]string{test: "if RESULT {\nreturn yes, fp\n}\nreturn no, fp"}}
	repeat = sink{field: "repeat", params: ", lp *loop", returns: "step", closure: stepClosure, before: spend, without: "M",
		finish: map[class]string{test: loopOn}}
	update = sink{field: "update", params: ", a *access, slow, next step", returns: "step", closure: stepClosure,
		before: "o, i := a.element(fp)\nif !writable(o, i) {\nreturn slow, fp\n}\np := a.address(o, i)",
		finish: map[class]string{word: "*(*uint64)(p) = RESULT" + goOn, float: "storeFloat(p, RESULT)" + goOn}}
	// count has a shape of its own: see writeCount.
	count = sink{field: "count"}
)

// lean is the sink with only the plain shapes, for a use that is rare.
func (s sink) lean() sink {
	s.without = "MPADLWB"
	return s
}
