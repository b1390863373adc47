package generate

import (
	"maps"
	"slices"
	"strings"
)

// helperSources are fixed definitions, for the kinds of generic that random bodies do not cover.
// They use no name of builtinNames but `void`, which the top level never hides.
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
	"boxed": `Box : type(type T) = {
    x := type { held : T }
    _ = return(x)
}
boxed : Box<T>(type T, T x) = {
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

// helperText gives the definitions of the helpers that the lines call.
func (g *generator) helperText() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(helperSources)) {
		if slices.ContainsFunc(g.lines, func(line string) bool { return strings.Contains(line, " "+name+"(") }) {
			text.WriteString(helperSources[name] + "\n")
		}
	}
	return text.String()
}

// throughHelper gives a value that has been through a generic function.
func (g *generator) throughHelper(t *dataType) string {
	modifier := pick(g, "", " inline", " noinline", g.callModifier())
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
