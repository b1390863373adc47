package generate

import (
	"maps"
	"slices"
	"strings"
)

// helperSources are fixed definitions, for the kinds of generic that random bodies do not cover.
// They use no name of builtinNames but `void`, `bool` and `string`, which the top level never hides.
var helperSources = map[string]string{
	"same": `same : auto(auto x) = {
    _ = return(x)
}`,
	"last": `last : auto(auto x, auto... rest) = {
    more := pack.size(rest)
    _ = if more { _ = yield() } else { _ = return(x) }
    result := last(rest)
    _ = return(result)
}`,
	"total": `total : T(implicit type T, T x, T... rest) = {
    more := pack.size(rest)
    _ = if more { _ = yield() } else { _ = return(x) }
    a := total(T, rest)
    result := subtract(x, a)
    _ = return(result)
}`,
	"Box": `Box : type(type T) = {
    x := type { held : T }
    _ = return(x)
}`,
	"unboxed": `unboxed : T(implicit type T, Box<T> x) = {
    result := type.member.access(x, held)
    _ = return(result)
}`,
	"with_slot": `with_slot : void(block body) = {
    x := stack.alloc(int)
    _ = same(x) noinline
    _ = block.unquote(body)
}`,
	"need": `need : void(bool x) inline = {
    a : string = "unmet"
    _ = if x { _ = yield() } else { _ = fail(a, a) }
}`,
	"boxed": `boxed : Box<T>(type T, T x) = {
    result : Box<T> = {x}
    _ = return(result)
}`,
	"run_block": `run_block : auto(block body) = {
    x := block.unquote(body)
    _ = return(x)
}`,
	"give_up": `give_up : void(int x) terminating = {
    _ = if x { _ = throw(x) } else { _ = yield() }
}`,
}

// helperLines gives the definitions of the helpers that the program mentions.
func (g *generator) helperLines() []string {
	var lines []string
	text := joinLines(g.lines)
	// In this order a helper comes after those that mention it.
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(helperSources))) {
		if strings.Contains(text, " "+name+"(") || strings.Contains(text, name+"<") {
			lines, text = append(lines, helperSources[name]), text+helperSources[name]
		}
	}
	return lines
}

// throughHelper gives a value that has been through a generic function.
func (g *generator) throughHelper(t *dataType) string {
	modifier := g.anyModifier()
	switch {
	case t.isNumber() && g.oneIn(2):
		return g.infer(t, call("total", g.value(t), g.value(t), g.value(t))+modifier)
	case g.oneIn(3):
		return g.infer(t, call("last", g.value(g.anyType()), g.value(t))+modifier)
	case g.oneIn(2):
		return g.infer(t, call("same", g.value(t))+modifier)
	}
	box := g.infer(nil, call("boxed", g.typeArgument(t), g.value(t))+modifier)
	if !g.pure && g.oneIn(3) {
		g.do("print", g.infer(nil, call("typeof", box)), box)
	}
	return g.infer(t, call("type.member.access", box, "held"))
}

// twins passes one function constants that may be equal and yet differ, as 0.0 and -0.0 do.
func (g *generator) twins() {
	t := pick(g, g.newFloat(), g.plainType())
	for range 3 {
		g.do("print", g.infer(t, call("same", g.constant(t))))
	}
}

func (g *generator) generic() { g.throughHelper(g.storable()) }
