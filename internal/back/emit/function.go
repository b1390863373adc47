package emit

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// modifiersOf gives those that still mean something. `inline` calls are done, and only a library has `comptime` ones to come.
func (e *emitter) modifiersOf(f *core.Func) syntax.Modifiers {
	if e.Definitions != nil {
		return f.Modifiers &^ syntax.Inline
	}
	return f.Modifiers &^ (syntax.Inline | syntax.Comptime)
}

func (e *emitter) nameFunctions() {
	const entry = "main"
	if main := e.Program.Main; main != nil {
		e.functions[main] = e.names.declare(entry)
		e.functions[main].exact = true
	}
	for _, f := range e.Funcs {
		if e.functions[f] != nil {
			continue
		}
		wanted := f.Name
		if _, numbered := e.symbols.Intern(wanted).Number(); numbered || wanted == "_" {
			wanted = identifier(wanted, "function")
		}
		if len(f.Specialisation) > 0 && !f.Modifiers.Has(syntax.Intrinsic) {
			arguments := "x_"
			for _, spelled := range f.Specialisation {
				arguments += e.byGivenName(spelled) + " "
			}
			wanted += strings.TrimPrefix(identifier(arguments, "x"), "x")
		}
		if wanted == entry && len(f.Params) == 0 && !e.topCalls(f) {
			// Under its own name it would become the entry point.
			wanted += "_function"
		}
		if f.Modifiers.Has(syntax.Intrinsic) {
			e.functions[f] = e.names.declare(wanted)
		} else {
			e.functions[f] = e.added(wanted)
		}
	}
}

func (e *emitter) topCalls(f *core.Func) bool {
	calls := false
	core.Walk(e.Top.Nodes, func(n *core.Node) { calls = calls || n.Op == core.Call && n.Func == f })
	return calls
}

func (e *emitter) function(f *core.Func) *syntax.Binding {
	body := e.Bodies[f]
	signature := &syntax.FuncType{Params: make([]syntax.Param, len(f.Params)), Modifiers: e.modifiersOf(f)}
	var block *syntax.Block
	e.within(e.newWriter(e.names.newUnit(false), body), func() {
		e.here.function = f
		signature.Result, e.here.comptime = e.typeOperand(f.Result), signature.Modifiers.Has(syntax.Comptime)
		if f.Result == types.Meta {
			// A result of `type` would make it a type function, which cannot run at run time.
			signature.Result = e.bare("auto")
		}
		for i, t := range f.Params {
			signature.Params[i].Type = e.paramType(t)
			param := e.register("arg")
			param.at(&signature.Params[i].Name)
			if body != nil {
				param.wanted = cmp.Or(e.nameOf(body.Params[i]), param.wanted)
				e.here.plans[body.Params[i].ID].name = param
			}
		}
		block = e.scope(func() {
			if body != nil {
				e.skipNumbers()
				e.list(withoutLastExit(body.Nodes, nil), nil)
				e.renameUnused(body.Params)
			}
		})
	})
	return e.binding(e.functions[f], signature, block)
}

// renameUnused makes each unused parameter leave its name to a register that wants it, such as the constant that all callers pass.
func (e *emitter) renameUnused(params []*core.Node) {
	if e.Definitions != nil {
		// A library's signatures stay as they are written.
		return
	}
	unused := map[string]*name{}
	for _, param := range params {
		if p := e.here.plans[param.ID]; p.uses == 0 {
			unused[p.name.wanted] = p.name
		}
	}
	for _, register := range e.here.unit.events {
		if param := unused[register.wanted]; param != nil && param != register && !register.unused {
			param.wanted = identifier("unused "+register.wanted, "unused")
		}
	}
}

// skipNumbers makes a function's `_` count on from the library's numbered globals.
func (e *emitter) skipNumbers() {
	if e.firstFreeNumber > 0 {
		e.bind(e.register(e.symbols.Text(syntax.Numbered(e.firstFreeNumber))), e.typeExpr(types.Void), &syntax.Aggregate{})
	}
}

// paramType spells a parameter's type. A bare `type` would make the function generic.
func (e *emitter) paramType(t *types.Type) syntax.Expr {
	if t == types.Meta {
		return &syntax.Paren{Inner: e.typeExpr(t)}
	}
	return e.typeExpr(t)
}

// withoutLastExit drops a `return()` or a `yield()` where running off the end does the same.
func withoutLastExit(list []*core.Node, region *core.Node) []*core.Node {
	if len(list) == 0 {
		return list
	}
	last := list[len(list)-1]
	leaves := last.Op == core.Return && region == nil || last.Op == core.Exit && last.Target == region
	if leaves && last.Args[0].Type == types.Void {
		return slices.Clip(list[:len(list)-1])
	}
	return list
}
