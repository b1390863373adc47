package generate

import (
	"slices"
	"strings"
)

// function is a definition that later code may call.
type function struct {
	token      string
	parameters []*dataType
	result     *dataType
	// generic stands for the integer type that each call chooses.
	generic *dataType
	// recursive says that the first argument counts the levels.
	recursive bool
	// deep says that the levels may be more than the stack has room for.
	deep bool
	// known has the indices of its `comptime` parameters.
	known []int
	// tokens are those of its parameters.
	tokens         []string
	pure, comptime bool
	// makesGroup marks the work of staticGroup.
	makesGroup bool
	// work is what one call costs, and passes how often it runs its block.
	work, passes int
}

func (g *generator) definition() {
	b := g.newBinding(nil)
	f := &function{token: g.declare(b), pure: g.oneIn(3)}
	isIterator := g.oneIn(3)
	g.scoped(func() {
		g.work, g.pure = 0, f.pure
		if isIterator {
			g.iterator(f)
		} else {
			g.function(f)
		}
	})
	if f.work = g.work; isIterator {
		g.iterators = append(g.iterators, f)
	} else {
		g.functions = append(g.functions, f)
	}
}

// define writes a function's heading and body. The heading's types must not be hidden by its parameters.
func (g *generator) define(f *function, name string, parameters []string, modifier string, body func()) {
	start := g.scopeStart
	g.nested(verbatim(name)+" : "+call(f.result.text, parameters...)+modifier+" = {", func() {
		g.scopeStart, g.result = start, f.result
		body()
	})
	g.line("}")
}

func (g *generator) takes(typeText string, t *dataType) (declaration, token string) {
	b := g.newBinding(t)
	if b.borrowed = t != nil && t.kind == kindPointer; typeText == "identifier" {
		// A loop whose own name were this one would bind the identifier that it holds.
		b.name = "counter_name"
	}
	return typeText + " " + verbatim(b.name), g.declare(b)
}

func (g *generator) takesAll(parameters []*dataType) (declarations, tokens []string) {
	for _, t := range parameters {
		declaration, token := g.takes(t.text, t)
		declarations, tokens = append(declarations, declaration), append(tokens, token)
	}
	return declarations, tokens
}

func (g *generator) function(f *function) {
	name := g.latest().name
	var declarations []string
	if f.recursive = g.oneIn(3); f.recursive {
		f.parameters, g.passes = append(f.parameters, intType), mostPasses+1
	}
	if g.oneIn(3) {
		declaration, token := g.takes("implicit type", nil)
		f.generic = &dataType{kind: kindInteger, text: token, bits: 1}
		g.parameter, declarations, f.parameters = f.generic, append(declarations, declaration), append(f.parameters, f.generic)
	}
	for range g.upTo(2) {
		f.parameters = append(f.parameters, g.anyType())
	}
	others, tokens := g.takesAll(f.parameters)
	for i, t := range f.parameters {
		if t.isPlain() && g.oneIn(4) {
			f.known, others[i] = append(f.known, i), "comptime "+others[i]
		}
	}
	f.tokens, declarations = tokens, append(declarations, others...)
	f.result = pick(g, g.anyType(), g.anyType(), g.anyType(), voidType)
	g.define(f, name, declarations, g.definitionModifier(f), func() {
		g.body()
		if f.recursive {
			g.recur(f, tokens[0])
		}
		g.leaveFunction()
	})
}

func (g *generator) definitionModifier(f *function) string {
	switch {
	case f.mayBeRequired() && g.oneIn(4):
		f.comptime = true
		return " comptime"
	case !f.pure && g.oneIn(4):
		return " nocomptime"
	}
	return pick(g, "", "", " inline", " inline", " noinline")
}

// mayBeRequired reports whether a call with constant arguments is sure to give a constant.
func (f *function) mayBeRequired() bool {
	return f.pure && f.result.isPlain() && (&dataType{members: f.parameters}).isPlain()
}

func (g *generator) recur(f *function, levels string) {
	g.when(levels, func() {
		arguments := []string{g.infer(intType, call("subtract", levels, g.count(1)))}
		for i, t := range f.parameters[1:] {
			switch {
			case !slices.Contains(f.known, i+1):
				arguments = append(arguments, g.value(t))
			case g.oneIn(2):
				arguments = append(arguments, f.tokens[i+1])
			default:
				arguments = append(arguments, g.constant(t))
			}
		}
		result := g.infer(f.result, call(f.token, arguments...))
		if g.oneIn(2) {
			g.do("return", result)
			return
		}
		g.statements(1)
		g.leaveFunction()
	})
}

// iterator writes a loop of the program's own: a recursive function that takes a block.
func (g *generator) iterator(f *function) {
	name := g.latest().name
	levelsDeclaration, levels := g.takes("int", intType)
	indexDeclaration, index := g.takes("identifier", nil)
	blockDeclaration, block := g.takes("block", nil)
	const tail, before, around = 0, 1, 2
	shape := g.upTo(around)
	f.result, f.passes = voidType, mostPasses
	if shape == around {
		f.passes = 1<<mostPasses - 1
	}
	g.passes = f.passes
	g.define(f, name, []string{levelsDeclaration, indexDeclaration, blockDeclaration}, pick(g, "", " inline"), func() {
		g.line("_ = if " + levels + " { _ = yield() } else { _ = return() }")
		fewer := g.infer(intType, call("subtract", levels, g.count(1)))
		if shape != tail {
			g.do(f.token, fewer, index, block)
		}
		g.statements(g.upTo(1))
		pass := g.infer(nil, call("block.bind", block, index, g.value(intType)))
		pass = g.infer(nil, call("replace_parameterless_call", pass, "break")+" { _ = return() }")
		pass = g.infer(nil, call("replace_parameterless_call", pass, "continue")+" { _ = yield() }")
		g.do("unquote", pass)
		if shape != before {
			g.do(f.token, fewer, index, block)
		}
	})
}

// mayCall charges for a call, and spoils the statement if it is too dear or not pure enough.
func (g *generator) mayCall(f *function) bool {
	g.work += g.passes * f.work
	return g.require(g.work < mostWork && (f.pure || !g.pure))
}

func (g *generator) callFunction() {
	if !g.require(len(g.functions) > 0) {
		return
	}
	f := pick(g, g.functions...)
	if !g.mayCall(f) {
		return
	}
	chosen, modifier := g.integer(), pick(g, "", "", "", " inline", " noinline", g.callModifier())
	required := f.comptime || f.mayBeRequired() && g.oneIn(2)
	if required {
		modifier = " comptime"
	}
	// A second call with arguments much like the first tests what the folder remembers.
	for range pick(g, 1, 1, 2) {
		result := f.result
		if result == f.generic {
			result = chosen
		}
		token := g.infer(result, call(f.token, g.arguments(f, chosen, required)...)+modifier)
		if !g.pure && g.oneIn(2) {
			g.do("print", token)
		}
	}
}

func (g *generator) arguments(f *function, chosen *dataType, required bool) []string {
	var arguments []string
	allKnown := required || g.oneIn(3)
	for i, t := range f.parameters {
		known := allKnown || slices.Contains(f.known, i)
		if t == f.generic {
			t = chosen
		}
		lent := g.existing(func(b *binding) bool { return b.borrowed && b.t.text == t.text })
		switch {
		case i == 0 && f.deep && g.passes == 1 && g.oneIn(2):
			arguments = append(arguments, g.count(MostDepth+1))
		case i == 0 && f.recursive && known:
			arguments = append(arguments, g.count(g.upTo(mostPasses)))
		case i == 0 && f.recursive:
			arguments = append(arguments, g.bounded())
		case known:
			arguments = append(arguments, g.constant(t))
		case lent != nil && !g.lendsNothing:
			arguments = append(arguments, lent.token)
		default:
			arguments = append(arguments, g.value(t))
		}
	}
	return arguments
}

// functionValue calls a function through a register, which may have been through memory.
func (g *generator) functionValue() {
	if !g.require(len(g.functions) > 0) {
		return
	}
	f := pick(g, g.functions...)
	if !g.require(f.isValue()) || !g.mayCall(f) {
		return
	}
	g.infer(f.result, call(g.asValue(f), g.arguments(f, nil, false)...))
}

func (f *function) isValue() bool { return f.generic == nil && f.known == nil && !f.comptime }

func (g *generator) asValue(f *function) string {
	var parameters []string
	for _, t := range f.parameters {
		parameters = append(parameters, t.text)
	}
	t := &dataType{text: f.result.text + "(" + strings.Join(parameters, ", ") + ")"}
	callee := g.bind(t, f.token)
	g.latest().t = nil
	if g.oneIn(2) {
		callee = g.infer(nil, call("same", callee)+g.callModifier())
	}
	return callee
}
