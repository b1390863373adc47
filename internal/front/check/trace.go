package check

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/lib"
	"doir/internal/rt/types"
)

// tracer is the state of `--trace`, and is nil without it.
//
// While a body is checked, each line is a mark with no operands, so that it cannot change what is known at compile time.
// trace_depth.go then gives the marks their operands.
type tracer struct {
	only []string
	// lowered is set for a front end's tree, and says all that is shown of it.
	lowered *syntax.Tracing
	marks   map[*core.Node]mark
	// defined has the names of the functions that could be traced.
	defined map[string]bool
}

// mark is a line of the trace. Its text has a hole for each value, and is empty if the line is left out.
type mark struct {
	kind         markKind
	text, shapes string
	values       []*core.Node
	// of is the activation that is entered, or returns.
	of *activation
}

type markKind uint8

const (
	inBody markKind = iota
	onEntry
	onReturn
)

func newTracer(options Options, file *syntax.File) *tracer {
	if !options.Trace {
		return nil
	}
	return &tracer{only: options.TraceOnly, lowered: file.Tracing, marks: map[*core.Node]mark{}, defined: map[string]bool{}}
}

// describe gives a function as its author wrote it, or false if the program's author did not.
func (t *tracer) describe(f *function) (syntax.TracedFunction, bool) {
	if t.lowered != nil {
		written, ok := t.lowered.Functions[f.binding]
		return written, ok
	}
	return syntax.TracedFunction{Name: f.name}, !f.inPrelude && !f.modifiers.Has(syntax.Intrinsic)
}

// shows reports whether the lines of a body are wanted.
func (t *tracer) shows(fn *activation) bool {
	if fn.function == nil {
		return len(t.only) == 0
	}
	written, ok := t.describe(fn.function)
	return ok && (len(t.only) == 0 || slices.Contains(t.only, written.Name))
}

// showsRegisters is shows for the lines that come from DOIR's own bindings.
func (t *tracer) showsRegisters(fn *activation) bool {
	return t != nil && t.lowered == nil && t.shows(fn)
}

func (c *checker) addMark(m mark, at source.Span) {
	n := c.node(core.Native, types.Void, at)
	n.Builtin, c.tracer.marks[n] = builtin.TraceMark, m
	c.add(n)
}

// tracedValue gives the node that shows an operand, or nil if it exists only at compile time.
func (c *checker) tracedValue(x operand) *core.Node {
	if u, isUntyped := x.static.(*untyped); isUntyped {
		return c.widestUse(u)
	}
	return x.node
}

// traceBound shows a register of an activation that has just got its value.
func (c *checker) traceBound(fn *activation, name syntax.Symbol, x operand, at source.Span) {
	if !c.tracer.showsRegisters(fn) {
		return
	}
	if f, isFunction := x.static.(*function); isFunction {
		c.addMark(mark{text: c.text(name) + " = " + f.name}, at)
	} else if n := c.tracedValue(x); n != nil && n.Type != types.Void {
		c.addMark(mark{text: c.text(name) + " = " + lib.TraceHole, values: []*core.Node{n}}, at)
	}
}

// traceStore shows a node, if it is a store through a pointer, which is written at a place.
func (c *checker) traceStore(n *core.Node, pointer source.Span) {
	if !c.tracer.showsRegisters(c.view.scope.fn) {
		return
	}
	const hole = lib.TraceHole
	var m mark
	switch {
	case n.Op == core.Store:
		m = mark{text: " <- " + hole, values: []*core.Node{n.Args[1]}}
	case n.Op != core.Native:
		return
	case n.Builtin.Name == "store.bytes":
		m = mark{text: " + " + hole + " <- " + hole, values: []*core.Node{n.Args[1], n.Args[2]}}
	case n.Builtin.Name == "pointer.fill":
		m = mark{text: " <- " + hole + " times " + hole, values: []*core.Node{n.Args[2], n.Args[1]}}
	case n.Builtin.Name == "pointer.copy":
		m = mark{text: " <- " + hole + " from " + hole, values: []*core.Node{n.Args[2], n.Args[1]}}
	default:
		return
	}
	m.text = c.spelling(pointer) + m.text
	c.addMark(m, n.At)
}

// traceLowered reports whether a binding is only a front end's line, and shows it if so.
func (c *checker) traceLowered(b *syntax.Binding) bool {
	if c.tracer == nil || c.tracer.lowered == nil {
		return false
	}
	line, isLine := c.tracer.lowered.Lines[b]
	if isLine && c.tracer.shows(c.view.scope.fn) {
		if n := c.tracedValue(c.expr(b.Value, want{})); n != nil {
			c.addMark(mark{text: line.Label + " " + lib.TraceHole, shapes: line.Shapes, values: []*core.Node{n}}, b.Name.At)
		}
	}
	return isLine
}

// traceEntry starts a body. A call that is not shown still counts towards the depth.
func (c *checker) traceEntry(fn *activation) {
	f := fn.function
	if c.tracer == nil || f.makesType || f.makesStatic {
		return
	}
	written, ok := c.tracer.describe(f)
	if !ok {
		return
	}
	m := mark{kind: onEntry, of: fn}
	if fn.result.traced = fn; c.tracer.shows(fn) {
		var args []string
		for i, p := range f.params[f.implicit:] {
			name := c.text(p.Name.Symbol)
			if written.Params != nil {
				name = written.Params[i]
			}
			args = append(args, name+": "+c.tracedArgument(fn.args[f.implicit+i], &m))
		}
		m.text, m.shapes = written.Name+"("+strings.Join(args, ", ")+")", written.ParamShapes
	}
	c.addMark(m, f.binding.Name.At)
}

// tracedArgument gives the text for an argument, and adds the values for its holes to a mark.
func (c *checker) tracedArgument(x operand, m *mark) string {
	if n := c.tracedValue(x); n != nil {
		m.values = append(m.values, n)
		return lib.TraceHole
	}
	switch s := x.static.(type) {
	case *pack:
		var items []string
		for _, item := range s.items {
			items = append(items, c.tracedArgument(item, m))
		}
		return "(" + strings.Join(items, ", ") + ")"
	case *quoted:
		return "{…}"
	}
	return c.argumentName(x)
}

// traceReturn shows what an activation is about to return.
func (c *checker) traceReturn(fn *activation, x operand, at source.Span) {
	m := mark{kind: onReturn, of: fn}
	if written, _ := c.tracer.describe(fn.function); c.tracer.shows(fn) && !x.bad() {
		shown := "void"
		if !x.has(types.Void) || written.ResultShapes != "" {
			shown = c.tracedArgument(x, &m)
		}
		m.text, m.shapes = written.Name+" -> "+shown, written.ResultShapes
	}
	c.addMark(m, at)
}

// noteTraceable enters the name of a definition, and of those in it, which may never be checked.
func (c *checker) noteTraceable(f *function) {
	if c.tracer == nil || len(c.tracer.only) == 0 {
		return
	}
	if written, ok := c.tracer.describe(f); ok {
		c.tracer.defined[written.Name] = true
	}
	syntax.EachBinding(f.body, func(b *syntax.Binding) {
		if _, _, isFunction := b.Function(); isFunction {
			c.tracer.defined[c.text(b.Name.Symbol)] = true
		}
	})
}

// checkTraceOnly warns of each name that no function has, since an empty trace would not say why.
func (t *tracer) checkTraceOnly(log *diag.Log) {
	for _, name := range t.only {
		if t.defined[name] {
			continue
		}
		d := diag.Diagnostic{Severity: diag.Warning, Message: fmt.Sprintf("there is no function `%s` to trace", name)}
		if meant, found := diag.Suggest(name, slices.Values(slices.Sorted(maps.Keys(t.defined)))); found {
			d.Help = fmt.Sprintf("did you mean `%s`?", meant)
		}
		log.Add(d)
	}
}
