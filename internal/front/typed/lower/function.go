package lower

import (
	"slices"

	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// body is the state of one function's lowering.
type body struct {
	code
	result *tree.Type
	// slots are the `stack.alloc` bindings, which go first so that no loop repeats them.
	slots []*syntax.Binding
	// variables holds each variable's register, or its slot if it is assigned.
	variables map[*tree.Var]operand
	// heldAs gives the sum in which a variable's register holds it, if its own type is a remainder.
	heldAs map[*tree.Var]*tree.Type
	// owned holds the registers that have a variable's name.
	owned map[operand]bool
	// loop and guard are the innermost loop, and the innermost `try` that has a `finally`.
	loop  *loop
	guard *guard
	// caught holds the result of the `try` that each clause handles.
	caught map[*tree.Catch]operand
}

type parameter struct {
	name string
	t    *tree.Type
}

// define adds a top-level function, whose body is what fill adds, and gives its definition.
func (l *lowerer) define(name string, result *tree.Type, params []parameter, fill func(args []operand)) *syntax.Binding {
	l.body = body{
		result: result, variables: map[*tree.Var]operand{}, heldAs: map[*tree.Var]*tree.Type{},
		owned: map[operand]bool{}, caught: map[*tree.Catch]operand{},
	}
	signature, args := &syntax.FuncType{At: l.at, Result: l.typeOf(result)}, make([]operand, len(params))
	for i, param := range params {
		register := l.fresh(unreserved(param.name))
		signature.Params = append(signature.Params, syntax.Param{Type: l.typeOf(param.t), Name: *register})
		args[i], l.owned[register] = register, true
	}
	block := l.block(func() {
		if fill(args); !l.ended && !l.isVoid(result) {
			l.unreachable()
		}
	})
	syntax.EachBinding(block, func(b *syntax.Binding) { b.Temporary = !l.owned[&b.Name] })
	block.Bindings = slices.Concat(l.slots, block.Bindings)
	definition := l.binding(l.global(name), signature, block)
	l.functions = append(l.functions, definition)
	return definition
}

func (l *lowerer) function(f *tree.Func) {
	l.place(f.At)
	l.place(f.NameAt)
	params := make([]parameter, len(f.Params))
	for i, param := range f.Params {
		params[i] = parameter{param.Name, param.Type}
	}
	definition := l.define(l.functionNames[f], f.Result, params, func(args []operand) {
		for i, param := range f.Params {
			l.hold(param, args[i])
		}
		l.statements(f.Body)
	})
	l.traceFunction(f, definition)
	if f.Specialised() {
		signature, _, _ := definition.Function()
		for i, param := range f.Params {
			signature.Params[i].Comptime = param.Comptime
		}
		l.generics = append(l.generics, definition)
	}
}

// giveBack returns from the function. The value is ignored if the result is `void` in DOIR.
func (l *lowerer) giveBack(value operand) {
	if l.isVoid(l.result) {
		l.end("return")
	} else {
		l.end("return", value)
	}
}

func (l *lowerer) slot(name string, t *tree.Type) operand { return l.slotFor(syntax.Written, name, t) }

func (l *lowerer) slotFor(origin syntax.Origin, name string, t *tree.Type) operand {
	b := l.binding(l.fresh(name), nil, l.callOf("stack.alloc", l.typeOf(t)))
	b.Origin, l.slots = origin, append(l.slots, b)
	return &b.Name
}

// declare gives a variable its first value.
func (l *lowerer) declare(v *tree.Var, value operand) {
	l.hold(v, value)
	l.traceVariable(v, v.Type, value)
}

// hold finds a place for that value. Only a variable that is assigned needs memory.
func (l *lowerer) hold(v *tree.Var, value operand) {
	name := unreserved(v.Name)
	if v.Assigned {
		l.variables[v] = l.slotFor(syntax.Variable, name, v.Type)
		l.do("store", l.variables[v], value)
		return
	}
	if register, ok := value.(*syntax.Name); ok && v.NameAt.Start != 0 && v.Name != unnamed {
		if !l.owned[value] {
			register.Symbol, l.owned[value] = l.names.symbols.Fresh(name), true
		}
		l.registers = append(l.registers, Register{Var: v, Name: register})
	}
	l.variables[v] = value
}

// declareIfNeeded is for the binding of a loop, a case or a catch, whose value has no effect.
func (l *lowerer) declareIfNeeded(v *tree.Var, value func() operand) {
	if v != nil && (v.Used || v.Assigned || l.isTraced(v)) {
		l.declare(v, value())
	}
}

// declareFrom is declareIfNeeded for a clause, whose value can be had as any type that has it.
// A remainder is kept as the sum.
func (l *lowerer) declareFrom(v *tree.Var, sum *tree.Type, valueAs func(*tree.Type) operand) {
	if v != nil && (v.Used || l.isTraced(v)) && !v.Assigned && v.Type.Whole != nil {
		l.variables[v], l.heldAs[v] = valueAs(sum), sum
		l.traceVariable(v, sum, l.variables[v])
	} else {
		l.declareIfNeeded(v, func() operand { return valueAs(v.Type) })
	}
}

func (l *lowerer) variable(v *tree.Var) operand {
	if sum := l.heldAs[v]; sum != nil {
		return l.convert(l.variables[v], sum, v.Type)
	}
	if v.Assigned {
		return l.call(unnamed, "load", l.variables[v])
	}
	return l.variables[v]
}

// helperKey tells generated functions apart. The purpose starts the function's name.
type helperKey struct {
	purpose        string
	subject, other *tree.Type
}

// helper names a generated function, and has it written later if it is new.
func (l *lowerer) helper(key helperKey, result *tree.Type, params []parameter, fill func(args []operand)) string {
	if name, known := l.helpers[key]; known {
		return name
	}
	name, firstUse := l.names.claim(key.purpose+"_"+l.spell(key.subject)), l.at
	l.helpers[key] = name
	l.pending = append(l.pending, func() {
		if l.at = firstUse; key.subject.Kind == tree.KindStruct {
			l.place(key.subject.Struct.NameAt)
		}
		l.define(name, result, params, fill)
	})
	return name
}
