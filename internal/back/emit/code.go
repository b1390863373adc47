package emit

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// list writes nodes into the current scope. A plain `yield` there leaves the region innermost, if that is not nil.
func (e *emitter) list(nodes []*core.Node, innermost *core.Node) {
	e.here.shorten(nodes)
	lineStart := 0
	for i, n := range nodes {
		switch p := e.here.plans[n.ID]; {
		case p.implied || p.merged:
			continue
		case n.IsReturnCall():
			e.returnCall(n)
			e.explainLine(nodes[lineStart : i+1])
			e.noteOrigins(nodes[lineStart : i+1])
			return
		case n.IsRegion():
			e.region(n)
		case n.Op == core.Exit || n.Op == core.Return:
			e.exit(n, innermost)
		case n.Op == core.Store:
			e.store(n)
		default:
			e.operation(n)
		}
		e.explainLine(nodes[lineStart : i+1])
		e.noteOrigins(nodes[lineStart : i+1])
		lineStart = i + 1
	}
}

func (e *emitter) operation(n *core.Node) {
	value := e.expr(n)
	var declared syntax.Expr
	if n.Op == core.Convert || n.Op == core.Make {
		declared = e.declaredType(n.Type)
	}
	e.bind(e.result(n), declared, value).Location = e.location(n)
}

// result gives the register for a node, or nil if `_` will do.
func (e *emitter) result(n *core.Node) *name {
	p := &e.here.plans[n.ID]
	_, numbered := n.Name.Number()
	valueless := n.Type == types.Void || n.Type == types.Never
	if p.name == nil && (!valueless && (p.uses > 0 || n.Name != 0 && !numbered) || p.labelled) {
		wanted := e.nameOf(n)
		if wanted == "" || numbered && valueless {
			wanted = e.describe(n)
		}
		p.name = e.register(wanted)
	}
	return p.name
}

// describe invents a name for a node that the source gave none.
func (e *emitter) describe(n *core.Node) string {
	about := func(operand *core.Node, suffix string) string {
		for operand.Name == 0 && (operand.Op == core.Load || operand.Op == core.Convert) {
			operand = operand.Args[0]
		}
		return strings.TrimPrefix(e.nameOf(operand)+"_"+suffix, "_")
	}
	switch {
	case n.Op == core.Load:
		return about(n.Args[0], "value")
	case n.Op == core.Convert:
		if n.Type.Kind() == types.KindUnion {
			return about(n.Args[0], "in_union")
		}
		return about(n.Args[0], "as_"+n.Type.String())
	case n.Op == core.Loop:
		return "done"
	case n.Op == core.Try:
		return "caught"
	case n.IsRegion() && n.Type == types.Void:
		return "skip"
	case n.Op == core.StackAlloc:
		return "slot"
	}
	return "value"
}

// expr gives the right side for a node that is not control.
func (e *emitter) expr(n *core.Node) syntax.Expr {
	var call *syntax.Call
	switch n.Op {
	case core.Convert:
		return e.operand(n.Args[0])
	case core.Make:
		items := make([]syntax.Item, len(n.Args))
		for i, arg := range n.Args {
			if i == 0 && e.here.wouldTurnStatic(n) {
				items[i].Value = e.throughMemory(arg)
			} else {
				items[i].Value = e.item(arg)
			}
		}
		return e.aggregate(n.Type, items)
	case core.Member, core.MemberPointer:
		structure := n.Args[0].Type
		if n.Op == core.MemberPointer {
			structure = structure.Elem()
		}
		call = e.memberAccess(e.operand(n.Args[0]), structure, int(n.Index))
	case core.Call:
		call = e.callNamed(e.callee(n.Func), e.operands(n.Args)...)
	case core.CallValue:
		call = e.callNamed(e.registerOf(n.Args[0]), e.operands(n.Args[1:])...)
	case core.Throw:
		call = e.throw(n)
	default:
		call = e.builtinCall(n)
	}
	call.Modifiers |= e.callModifiers(n)
	return call
}

// callModifiers gives those that the call for a node has to spell out.
func (e *emitter) callModifiers(n *core.Node) (modifiers syntax.Modifiers) {
	if n.Deferred() && (n.Op != core.Call || !n.Func.Modifiers.Has(syntax.NoComptime)) {
		modifiers = syntax.NoComptime
	}
	if n.Op != core.Call {
		return modifiers
	}
	if n.Type == types.Never && n.Func == e.Program.Main {
		modifiers |= syntax.Terminating
	}
	if e.modifiersOf(n.Func).Has(syntax.Comptime) && !e.here.comptime {
		modifiers |= syntax.NoComptime
	}
	return modifiers | n.Modifiers&syntax.NoInline&^n.Func.Modifiers
}

// callee names a function for a call. The top level calls the entry point through a value, or it would be none.
func (e *emitter) callee(f *core.Func) *name {
	if f != e.Program.Main || !e.here.unit.atTop {
		return e.functions[f]
	}
	entry := e.register("entry")
	e.bind(entry, e.declaredType(f.Value().Type), e.use(e.functions[f]))
	return entry
}

// throw names the origin only where the value would suggest another.
func (e *emitter) throw(n *core.Node) *syntax.Call {
	e.observe(n.Args[0].Type, withMembers)
	args := n.Args
	if origin := flow.Catcher(args[1]); origin == flow.Catcher(args[0]) {
		args = args[:1]
	}
	return e.callBuiltin("throw", e.operands(args)...)
}

func (e *emitter) memberAccess(of syntax.Expr, structure *types.Type, index int) *syntax.Call {
	return e.callBuiltin("type.member.access", of, e.bare(structure.Fields()[index].Name))
}

func (e *emitter) builtinCall(n *core.Node) *syntax.Call {
	if n.Builtin == nil {
		name := n.Op.String()
		if n.Op == core.HeapAlloc && len(n.Args) > 1 {
			name += ".array"
		}
		return e.callBuiltin(name, e.arguments(n, func(i int) bool { return i == 0 && n.Op != core.Load && n.Op != core.Store })...)
	}
	signature := n.Builtin.Parsed()
	pattern := func(i int) *core.Pattern { return signature.Params[min(i, len(signature.Params)-1)].Pattern }
	e.observeCall(n)
	if n.Builtin.Name == "heap.resize" {
		e.noteZeroed(n.Type.Elem())
	}
	// A pointer that decides a variable would be loaded, unless the type is given.
	var deduced core.Deduced
	var explicit []syntax.Expr
	decidesPointer := false
	for i, arg := range n.Args {
		if p := pattern(i); p.Shape == core.TypeArgument {
			deduced[p.Variable] = arg.Cells[0].Type()
		} else {
			decidesPointer = decidesPointer || p.Shape == core.Variable && deduced[p.Variable] == nil && arg.Type.Kind() == types.KindPointer
			p.Match(arg.Type, &deduced)
		}
	}
	if decidesPointer {
		for _, variable := range signature.Implicit() {
			explicit = append(explicit, e.typeExpr(deduced[variable]))
		}
	}
	args := e.arguments(n, func(i int) bool { return pattern(i).Shape == core.TypeArgument })
	return e.callBuiltin(n.Builtin.Name, slices.Concat(explicit, args)...)
}

// arguments is operands, for a call some of whose arguments are types that the program cannot look at.
func (e *emitter) arguments(n *core.Node, isType func(int) bool) []syntax.Expr {
	args := make([]syntax.Expr, len(n.Args))
	for i, arg := range n.Args {
		if isType(i) {
			args[i] = e.typeExpr(arg.Cells[0].Type())
			if n.Op == core.StackAlloc || n.Op == core.HeapAlloc || n.Type == types.Pointer(arg.Cells[0].Type()) {
				e.noteZeroed(arg.Cells[0].Type())
			}
		} else if e.here.wouldBeRefused(n, i) {
			args[i] = e.throughRunTime(arg)
		} else {
			args[i] = e.operand(arg)
		}
	}
	return args
}

func (e *emitter) operands(nodes []*core.Node) []syntax.Expr {
	args := make([]syntax.Expr, len(nodes))
	for i, n := range nodes {
		args[i] = e.operand(n)
	}
	return args
}

// operand gives a node as an argument.
func (e *emitter) operand(n *core.Node) syntax.Expr {
	switch {
	case n.IsConst() && n.Type == types.Meta && (n.Name == 0 || n.Cells[0].Type().Kind() == types.KindStruct || len(n.Cells[0].Type().Parts()) > 0):
		// A register that held a type with parts would name it in the next round.
		return e.typeValue(n.Cells[0].Type())
	case n.IsConst() && n.Type == types.Stream && n.Name == 0:
		return e.stream(n.Cells[0])
	case !n.IsConst() && e.here.plans[n.ID].implied:
		return e.operand(n.Args[0])
	}
	return e.use(e.registerOf(n))
}

func (e *emitter) registerOf(n *core.Node) *name {
	if n.Type == types.Void {
		n = core.Nothing
	}
	if n.IsConst() {
		return e.constant(n)
	}
	return e.here.plans[n.ID].name
}

// item gives a node where a constant may be written out: in an aggregate, or after a store's `=`.
func (e *emitter) item(n *core.Node) syntax.Expr {
	if n.IsConst() && isAnonymous(n) {
		return e.spell(n.Type, n.Cells)
	}
	return e.operand(n)
}

func (e *emitter) store(n *core.Node) {
	if !isAssignment(n) {
		e.bind(nil, nil, e.expr(n)).Location = e.location(n)
		return
	}
	stored, pointer := n.Args[1], e.registerOf(n.Args[0])
	e.use(pointer)
	if stored.IsConst() || !e.here.plans[stored.ID].merged {
		e.bind(pointer, nil, e.item(stored)).Location = e.location(n)
		return
	}
	e.bind(pointer, nil, e.expr(stored)).Location = cmp.Or(e.location(stored), e.location(n))
}
