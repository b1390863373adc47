package typed

import (
	"fmt"
	"slices"
	"strings"
)

const (
	// mostValueWork bounds a function that is used as a value, since a call cannot tell which it gets.
	mostValueWork = 12
	// mostRecursiveCalls is how many calls a fuel of 3 allows, when each makes two more.
	mostRecursiveCalls = 15
)

type function struct {
	name       string
	receiver   *dataType
	parameters []*dataType
	result     *dataType
	// A recursive function's first parameter is its fuel.
	recursive bool
	// known has the indices of the parameters that are known at compile time.
	known []int
	// guest is the program that an interpreter runs.
	guest string
	used  bool
	work  int
}

// builtinValues are built-ins that cannot make a value grow.
var builtinValues = []function{
	{name: "Abs", parameters: []*dataType{intType}, result: intType},
	{name: "Abs", parameters: []*dataType{floatType}, result: floatType},
	{name: "Sqrt", parameters: []*dataType{floatType}, result: floatType},
	{name: "Min", parameters: []*dataType{intType, intType}, result: intType},
	{name: "Max", parameters: []*dataType{intType, intType}, result: intType},
	{name: "Len", parameters: []*dataType{stringType}, result: intType},
	{name: "Round", parameters: []*dataType{floatType}, result: intType},
	{name: "IntToStr", parameters: []*dataType{intType}, result: stringType},
	{name: "ToString", parameters: []*dataType{intType}, result: stringType},
	{name: "Upper", parameters: []*dataType{stringType}, result: stringType},
	{name: "Reverse", parameters: []*dataType{stringType}, result: stringType},
	{name: "IsDigit", parameters: []*dataType{runeType}, result: boolType},
	{name: "WritelnOut", parameters: []*dataType{stringType}},
}

func parameterName(index int) string { return fmt.Sprint("p", index) }

func (f *function) signature() string {
	var parameters []string
	if f.receiver != nil {
		parameters = append(parameters, "self")
	}
	for i, t := range f.parameters {
		parameters = append(parameters, parameterName(i)+": "+t.name)
	}
	return "(" + commas(parameters) + ") -> " + f.result.String()
}

// define writes a function under a heading, in a scope of its own, and notes its work.
func (g *generator) define(f *function, heading string, room int, body func()) {
	outerWork, outerRoom := g.work, g.room
	if f.known != nil {
		g.line(`@["doir.comptime" = "%s"]`, strings.Join(each(f.known, parameterName), " "))
	}
	g.closedBlock(heading+f.signature(), func() {
		g.context = context{nesting: g.nesting, passes: 1, result: f.result}
		g.work, g.room = 0, room
		if f.receiver != nil {
			g.declare("self", f.receiver, fixed)
		}
		for i, t := range f.parameters {
			role := assignable
			if f.recursive && i == 0 || slices.Contains(f.known, i) {
				role = fixed
			}
			g.declare(parameterName(i), t, role)
		}
		body()
		f.work = g.work
	})
	g.work, g.room = outerWork, outerRoom
}

func (g *generator) plainBody() {
	g.statements(1 + g.upTo(1))
	if g.result != nil {
		g.leave()
	}
}

func (g *generator) defineMain() {
	g.define(&function{}, "fn Main", 4+g.upTo(4), func() {
		g.inMain = true
		for range 1 + g.upTo(1) {
			g.bind(intType, "ParseInt(ReadLine(), 10)")
		}
		for range 1 + g.upTo(1) {
			t := pick(g, g.palette)
			g.bind(t, g.literal(t, 1))
		}
		for g.room > 0 {
			g.statement()
		}
		g.callUnused()
		g.law()
		g.showVariables()
	})
}

// callUnused calls the functions that nothing calls yet, which would be written in vain.
func (g *generator) callUnused() {
	for _, f := range slices.Backward(g.functions) {
		if !f.used {
			g.use(f.result, g.callOf(f, 1))
		}
	}
}

func (g *generator) defineMethod(receiver *dataType) {
	f := &function{name: g.fresh("Method"), receiver: receiver, parameters: g.someTypes(g.upTo(1)), result: g.someResult()}
	g.define(f, "fn "+f.name, 2, g.plainBody)
	g.functions = append(g.functions, f)
}

func (g *generator) defineFunction() {
	f := &function{name: g.fresh("Work"), parameters: g.someTypes(g.upTo(2)), result: g.someResult()}
	if g.oneIn(8) {
		g.defineInterpreter(f)
		return
	}
	if g.oneIn(4) {
		g.defineRecursion(f)
		return
	}
	t := g.someType()
	if t.kind == functionKind {
		f.parameters, f.result = t.parts, t.result
	} else {
		g.chooseKnown(f)
	}
	g.define(f, "fn "+f.name, 3, g.plainBody)
	g.functions = append(g.functions, f)
}

// defineRecursion writes a function that calls itself, or two that call each other.
func (g *generator) defineRecursion(first *function) {
	first.recursive, first.parameters = true, append([]*dataType{intType}, first.parameters...)
	g.chooseKnown(first)
	group := []*function{first}
	if g.oneIn(3) {
		second := *first
		second.name = g.fresh("Work")
		group = append(group, &second)
	}
	work := 0
	for i, f := range group {
		g.define(f, "fn "+f.name, 1, func() { g.recursiveBody(group[(i+1)%len(group)]) })
		work = max(work, f.work)
	}
	first.work = work
	g.functions = append(g.functions, first)
}

func (g *generator) recursiveBody(next *function) {
	g.passes = mostRecursiveCalls
	g.closedBlock("if p0 <= 0", g.leave)
	again := func() string { return g.callWithFuel(next, "p0 - 1", 1) }
	tail := g.oneIn(2)
	if !tail || g.oneIn(3) {
		g.use(next.result, again())
	}
	g.statement()
	switch {
	case !tail:
		g.leave()
	case g.result == nil:
		g.line("%s", again())
	default:
		g.line("return %s", again())
	}
}

func (g *generator) leave() {
	if g.result == nil {
		g.line("return")
		return
	}
	g.line("return %s", g.value(g.result, mostDepth))
}

// use makes a statement of a call.
func (g *generator) use(result *dataType, call string) {
	if result == nil {
		g.line("%s", call)
		return
	}
	g.bind(result, call)
}

func (g *generator) affords(work int) bool { return g.work+g.passes*work <= mostWork }

// someCall calls a function, a method or a function value whose result suits, if there is one.
func (g *generator) someCall(depth int, suits func(result *dataType) bool) (text string, result *dataType, found bool) {
	callees := filter(g.functions, func(f *function) bool { return suits(f.result) && g.affords(f.work) })
	v, found := g.existing(func(v variable) bool { return v.t.kind == functionKind && v.role != repeated && suits(v.t.result) })
	if found && g.affords(mostValueWork) && (len(callees) == 0 || g.oneIn(2)) {
		g.work += g.passes * mostValueWork
		return v.text + "(" + commas(g.arguments(v.t.parts, depth)) + ")", v.t.result, true
	}
	if len(callees) == 0 {
		return "", nil, false
	}
	f := pick(g, callees)
	return g.callOf(f, depth), f.result, true
}

func (g *generator) callOf(f *function, depth int) string {
	f.used = true
	g.work += g.passes * f.work
	switch {
	case f.guest != "":
		return f.name + g.argumentList(append([]string{g.small(), f.guest, "0"}, g.arguments(f.parameters[steering:], depth)...), parameterName)
	case f.recursive && slices.Contains(f.known, 0):
		return g.callWithFuel(f, g.oneOf("0", "1", "2", "3"), depth)
	case f.recursive:
		return g.callWithFuel(f, g.small(), depth)
	}
	name := f.name
	if f.receiver != nil {
		name = g.placeOf(f.receiver) + "." + name
	}
	return name + g.argumentList(g.argumentsFrom(f, 0, depth), parameterName)
}

func (g *generator) callGiving(t *dataType, depth int) (string, bool) {
	text, _, found := g.someCall(depth, func(result *dataType) bool { return result == t })
	return text, found
}

func (g *generator) callWithFuel(f *function, fuel string, depth int) string {
	return f.name + g.argumentList(append([]string{fuel}, g.argumentsFrom(f, 1, depth)...), parameterName)
}

func (g *generator) arguments(types []*dataType, depth int) []string {
	return each(types, func(t *dataType) string { return g.value(t, depth) })
}

// functionNames lists the built-ins and cheap functions of a type.
func (g *generator) functionNames(t *dataType) []string {
	var names []string
	for _, f := range append(each(g.functions, func(f *function) function { return *f }), builtinValues...) {
		if f.receiver == nil && !f.recursive && f.known == nil && f.work <= mostValueWork && f.result == t.result && slices.Equal(f.parameters, t.parts) {
			names = append(names, f.name)
		}
	}
	return names
}

func (g *generator) functionValue(t *dataType) string {
	// Showing a value may take several more literals, so without a bound they could multiply for ever.
	const deepestLiteral = 3
	names, isDeep := g.functionNames(t), g.openLiterals >= deepestLiteral
	if len(names) > 0 && (isDeep || !g.oneIn(4)) {
		return pick(g, names)
	}
	g.openLiterals++
	defer func() { g.openLiterals-- }()
	f, name, start := &function{parameters: t.parts, result: t.result}, g.fresh("v"), len(g.lines)
	g.define(f, "let "+name+": "+t.name+" = ", 0, func() {
		// With the work nearly spent, the body can afford no costly call.
		g.work = mostWork - mostValueWork + 1
		if !isDeep && (t.result == nil || g.oneIn(4)) {
			g.show()
		}
		g.leave()
	})
	if t.result != nil && len(g.lines) == start+3 {
		result := strings.TrimPrefix(strings.TrimSpace(g.lines[start+1]), "return ")
		g.lines = append(g.lines[:start], strings.TrimSuffix(g.lines[start], "{")+"=> "+result)
	}
	return name
}
