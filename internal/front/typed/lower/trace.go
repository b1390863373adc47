package lower

import (
	"strings"

	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
	"doir/internal/rt/clip"
)

// traceFunction says how a trace shows a function. One that stands for a built-in is not shown.
func (l *lowerer) traceFunction(f *tree.Func, definition *syntax.Binding) {
	if l.tracing == nil || f.Kind == tree.Wrapper {
		return
	}
	written := syntax.TracedFunction{Name: f.Name}
	switch f.Kind {
	case tree.Method:
		written.Name = f.Receiver.Name + "." + f.Name
	case tree.Literal:
		written.Name += ".fn"
	}
	var types []*tree.Type
	for _, param := range f.Params {
		written.Params, types = append(written.Params, param.Name), append(types, param.Type)
	}
	if written.ParamShapes = l.shapesOf(types...); f.Result != tree.Void {
		written.ResultShapes = l.shapesOf(f.Result)
	}
	l.tracing.Functions[definition] = written
	// Running off the end is shown at the closing brace.
	definition.Value.(*syntax.Block).At = f.At
}

func (l *lowerer) traceLine(label string, t *tree.Type, value operand) {
	line := l.binding(&syntax.Name{At: l.at, Symbol: syntax.Underscore}, nil, value)
	l.bindings, l.tracing.Lines[line] = append(l.bindings, line), syntax.TracedLine{Label: label, Shapes: l.shapesOf(t)}
}

// isTraced reports whether there is a trace, and the variable has a name in the source.
func (l *lowerer) isTraced(v *tree.Var) bool {
	return l.tracing != nil && v.NameAt.Start != 0 && v.Name != unnamed && v.Name != "_"
}

// traceVariable shows a variable's first value, which is held as some type.
func (l *lowerer) traceVariable(v *tree.Var, t *tree.Type, value operand) {
	if l.isTraced(v) {
		defer l.place(l.place(v.NameAt))
		l.traceLine(v.Name+" =", t, value)
	}
}

// traceAssignment shows the value that has gone to a target.
func (l *lowerer) traceAssignment(target tree.Expr, value operand) {
	const longest = 60
	if l.tracing != nil {
		defer l.place(l.place(target.Span()))
		written := strings.Join(strings.Fields(l.program.File.Slice(target.Span())), " ")
		l.traceLine(clip.Characters(written, longest)+" <-", target.Type(), value)
	}
}
