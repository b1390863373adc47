package emit

import (
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// writer is the code of one unit, or the file's static data, which has no unit.
type writer struct {
	unit *unit
	// bindings is the list of the innermost open scope.
	bindings []*syntax.Binding
	// constants holds those that are bound in the open scopes, and bound lists their keys in order.
	constants map[string]*name
	bound     []string
	// plans goes by the IDs of the unit's body.
	plans []plan
	// function is the one that is being written, if any, and causes what there is to explain in the body.
	function *core.Func
	causes   map[*core.Node][]fold.Cause
	// locations says that they are written, and comptime that the unit is a `comptime` function.
	locations, comptime bool
}

func (e *emitter) newWriter(u *unit, body *core.Body) *writer {
	w := &writer{unit: u, constants: map[string]*name{}, locations: e.options.Locations}
	if body != nil {
		w.plans = make([]plan, body.Count)
		w.plan(body)
		e.findCauses(w, body)
	}
	return w
}

func (e *emitter) within(w *writer, f func()) {
	outer := e.here
	e.here = w
	f()
	e.here = outer
}

// scope gives the block that f writes.
func (e *emitter) scope(f func()) *syntax.Block {
	w := e.here
	outer, bound := w.bindings, len(w.bound)
	w.bindings, w.unit.events = nil, append(w.unit.events, openScope)
	f()
	block := &syntax.Block{Bindings: w.bindings}
	for _, key := range w.bound[bound:] {
		delete(w.constants, key)
	}
	w.bindings, w.bound, w.unit.events = outer, w.bound[:bound], append(w.unit.events, closeScope)
	return block
}

// register makes a name in the current scope.
func (e *emitter) register(wanted string) *name {
	if e.here.unit == nil {
		return e.helper(wanted)
	}
	return e.here.unit.register(wanted)
}

// bind writes `n : t = value`. A nil name is `_`, and t may be nil.
func (e *emitter) bind(n *name, t, value syntax.Expr) *syntax.Binding {
	b := e.binding(n, t, value)
	e.here.bindings = append(e.here.bindings, b)
	return b
}

func (e *emitter) binding(n *name, t, value syntax.Expr) *syntax.Binding {
	b := &syntax.Binding{Name: syntax.Name{Symbol: syntax.Underscore}, Type: t, Colon: t != nil, Value: value}
	if n != nil {
		n.at(&b.Name)
	}
	return b
}

// use gives the expression for a name.
func (e *emitter) use(n *name) *syntax.Name {
	if n.declared && e.here.unit != nil {
		e.here.unit.uses[n] = true
	}
	return n.use
}

// predeclared gives the name of a built-in or of a type, which nothing in the output may then hide.
func (e *emitter) predeclared(text string) *syntax.Name {
	e.names.predeclared[text] = true
	if e.here.unit != nil {
		e.here.unit.predeclared[text] = true
	}
	return e.bare(text)
}

// bare gives a name that is not looked up, such as a member's.
func (e *emitter) bare(text string) *syntax.Name { return &syntax.Name{Symbol: e.symbols.Intern(text)} }

func (e *emitter) callBuiltin(builtin string, args ...syntax.Expr) *syntax.Call {
	rival := rivalOf(builtin)
	if e.hidesBuiltin[builtin] || e.names.library[rival] != nil {
		return e.callNamed(e.builtinAlias(builtin), args...)
	}
	if rival != "" {
		e.names.rivals[rival] = true
	}
	return &syntax.Call{Callee: *e.predeclared(builtin), Args: args}
}

func (e *emitter) callNamed(callee *name, args ...syntax.Expr) *syntax.Call {
	call := &syntax.Call{Args: args}
	e.use(callee)
	callee.at(&call.Callee)
	return call
}

// nameOf gives the source's name for a node, or "".
func (e *emitter) nameOf(n *core.Node) string {
	if n.Name == syntax.Underscore && n.Type != types.Identifier {
		// A block can bind it, as `for(_, …)` does, but nothing can read it.
		return ""
	}
	if _, numbered := n.Name.Number(); n.Op == core.StackAlloc && n.Name != 0 && !numbered {
		return e.symbols.Text(n.Name) + n.Suffix
	}
	text := e.symbols.Text(n.Name)
	if isCallable(n.Type) && isRival(text) {
		return text + "_function"
	}
	return text
}
