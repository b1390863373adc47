package check

import (
	"fmt"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// function is a definition, before any specialisation.
type function struct {
	name      string
	binding   *syntax.Binding
	signature *syntax.FuncType
	body      *syntax.Block
	modifiers syntax.Modifiers
	params    []param
	// implicit counts the leading `implicit type` parameters.
	implicit int
	// env is where it is defined, which its signature sees and its body does not.
	env view
	top *topLevel
	// builtin is what an `intrinsic` definition is bound to, if there is such a built-in.
	builtin *core.Builtin

	generic, inPrelude bool
	// specialised marks a generic function that is specialised for the values of `comptime` parameters.
	specialised bool
	// makesType marks a result of `type`, and makesStatic one of `block` or `identifier`.
	makesType, makesStatic bool
	// plain is the one instance of a function that is not generic, and progress says how far its signature is.
	plain    *instance
	progress progress
}

func (f *function) noun() string {
	if f.generic {
		return "a generic function"
	}
	return "a function"
}

type paramKind uint8

const (
	valueParam paramKind = iota
	typeParam
	blockParam
	identifierParam
	autoParam
)

type param struct {
	syntax.Param
	kind paramKind
	// fixed is its type, once a call has shown that, if no other parameter has a say in it.
	fixed *types.Type
}

// takesKnownValue reports whether `comptime` makes a difference to the parameter: a type or a block is known without it.
func (p param) takesKnownValue() bool {
	return p.Comptime && (p.kind == valueParam || p.kind == autoParam)
}

func (c *checker) newFunction(b *syntax.Binding, env view) *function {
	signature, body, _ := b.Function()
	result := c.kindOf(signature.Result)
	f := &function{
		name: c.text(b.Name.Symbol), binding: b, signature: signature, body: body, modifiers: signature.Modifiers, env: env, top: env.top(),
		makesType: result == typeParam, makesStatic: result == blockParam || result == identifierParam,
		params: make([]param, len(signature.Params)),
	}
	f.generic = f.makesType || f.makesStatic
	for i, written := range signature.Params {
		f.params[i] = param{Param: written, kind: c.kindOf(written.Type)}
		f.generic = f.generic || written.Pack || written.Comptime || f.params[i].kind != valueParam
		f.specialised = f.specialised || f.params[i].takesKnownValue() && !f.makesType
		if written.Implicit && i == f.implicit {
			f.implicit++
		}
	}
	return f
}

func (c *checker) preludeFunction(b *syntax.Binding) *function {
	nothing := c.newTopLevel("", nil).whole()
	f := c.newFunction(b, nothing)
	f.inPrelude = true
	// An activation of its own keeps the program's names out of its signature.
	f.env.scope = &scope{fn: &activation{function: &function{inPrelude: true, signature: f.signature, env: nothing, top: f.top}}, highest: -1}
	if !f.generic {
		f.plain = &instance{function: f, key: c.keys.plain(f)}
		c.instances.putOff(f.plain)
	}
	return f
}

// declareFunction checks a definition as far as it can be without a call.
func (c *checker) declareFunction(b *syntax.Binding) operand {
	f := c.newFunction(b, c.view.seenBySignature())
	c.unit.hasFunctions = true
	c.noteTraceable(f)
	f.modifiers = c.checkModifiers(f.modifiers, f.signature.At, false)
	if !c.checkParams(f) {
		return invalid
	}
	if f.modifiers.Has(syntax.Intrinsic) && !c.hosted(f) {
		f.builtin = builtin.Lookup(f.name)
		if f.builtin != nil && f.builtin.Form != core.NoForm {
			return operand{static: builtinFunc{f.builtin}}
		}
	}
	if f.generic {
		c.undefinedNames.search(f)
	} else {
		f.plain = &instance{function: f, key: c.keys.plain(f), trace: c.view.scope.fn.trace, depth: c.view.scope.fn.depth}
		c.instances.putOff(f.plain)
	}
	return operand{static: f}
}

// lacksResultParentheses reports `f : A | B(…) = { … }` where it is plainly meant as a definition.
// The grammar reads it as a register, whose type is `A | (B(…))`.
func (c *checker) lacksResultParentheses(b *syntax.Binding) bool {
	union, isUnion := b.Type.(*syntax.Union)
	body, isBlock := b.Value.(*syntax.Block)
	if !isUnion || !isBlock || body.Keyword || len(body.Bindings) == 0 {
		return false
	}
	signature, ok := union.Members[len(union.Members)-1].(*syntax.FuncType)
	if !ok {
		return false
	}
	last, endsInCall := body.Bindings[len(body.Bindings)-1].Value.(*syntax.Call)
	returns := endsInCall && slices.Contains([]string{"return", "return.call"}, c.text(last.Callee.Symbol))
	if !returns && signature.Modifiers == 0 && (len(signature.Params) == 0 || signature.Params[0].Name.Symbol == 0) {
		return false
	}
	result := source.Span{Start: union.At.Start, End: signature.Result.Span().End}
	c.errorHelp(result, fmt.Sprintf("write `(%s)(…)`", c.spelling(result)), "a union needs parentheses to be a function's result")
	return true
}

func (c *checker) checkParams(f *function) bool {
	poison := c.unit.poison
	var seen map[syntax.Symbol]source.Span
	for i, p := range f.params {
		switch {
		case p.Implicit && (p.kind != typeParam || p.Pack):
			c.errorf(p.Type.Span(), "only a `type` parameter can be `implicit`")
		case p.Implicit && i >= f.implicit:
			c.errorHelp(p.Type.Span(), "move it to the front", "`implicit` types come before all other parameters")
		case p.Pack && i != len(f.params)-1:
			c.errorf(p.Type.Span(), "a pack must be the last parameter")
		case p.Name.Symbol == 0:
			c.errorHelp(p.Type.Span(), fmt.Sprintf("write `%s name`", c.spelling(p.Type.Span())), "a definition's parameter needs a name")
		case p.Name.Symbol == syntax.Underscore:
		case seen[p.Name.Symbol] != source.Span{}:
			c.report(diag.Diagnostic{
				At:      p.Name.At,
				Message: fmt.Sprintf("the parameter `%s` is declared twice", c.text(p.Name.Symbol)),
				Notes:   []diag.Note{{At: seen[p.Name.Symbol], Message: "it is first declared here"}},
			})
		case i+1 < len(f.params):
			if seen == nil {
				seen = map[syntax.Symbol]source.Span{}
			}
			seen[p.Name.Symbol] = p.Name.At
		}
	}
	return c.unit.poison == poison
}

// plainInstance gives the one instance of a function that is not generic, or nil if its signature is wrong.
func (c *checker) plainInstance(f *function, at source.Span) *instance {
	switch f.progress {
	case working:
		c.cycle(f.binding.Name, at)
		return nil
	case waiting:
		f.progress = working
		c.inProgress.enter(f.binding.Name)
		c.plainSignature(f)
		c.inProgress.leave()
		f.progress = done
	}
	if f.plain.code == nil {
		c.spread()
		return nil
	}
	return f.plain
}

func (c *checker) plainSignature(f *function) {
	inst := f.plain
	inst.args = make([]operand, len(f.params))
	inst.broken = !c.aside(f.env, func() {
		for i, p := range f.params {
			if t := c.paramType(p); t != types.Invalid {
				inst.args[i] = operand{node: c.node(core.Param, t, p.Name.At)}
			}
		}
		inst.result = c.resultType(f)
	})
	if !inst.broken && f.builtin != nil && f.builtin.GivesWay && !c.fitsBuiltin(inst) {
		f.builtin = nil
	}
	if !inst.broken {
		c.createCode(inst)
	}
}

func (c *checker) paramType(p param) *types.Type {
	t := c.typeExpr(p.Type)
	if t == types.Block || t == types.Identifier {
		c.errorHelp(p.Type.Span(), fmt.Sprintf("write `%s` itself", t), "a `%s` parameter cannot be declared through another name", t)
		return types.Invalid
	}
	if !c.complete(t, p.Type.Span()) {
		c.spread()
		return types.Invalid
	}
	return t
}

// resultType gives a function's declared result, or nil for `auto`.
func (c *checker) resultType(f *function) *types.Type {
	written := f.signature.Result
	if c.kindOf(written) == autoParam {
		return nil
	}
	t := c.typeExpr(written)
	if t == types.Bool && f.generic && c.spelling(written.Span()) != t.String() {
		return types.I1
	}
	if !f.makesStatic {
		t = c.storable(t, written.Span(), "a result")
	}
	if !c.complete(t, written.Span()) {
		c.spread()
		return types.Invalid
	}
	return t
}

// functionValue gives a function that is not generic as a constant.
func (c *checker) functionValue(f *function, at source.Span) *core.Node {
	inst := c.plainInstance(f, at)
	if inst == nil || c.resultOf(inst, at) == types.Invalid {
		return nil
	}
	return inst.code.Value()
}

// builtinValue wraps a built-in that has no compile-time parameters in a function. Otherwise it gives nil.
func (c *checker) builtinValue(b *core.Builtin, at source.Span) *core.Node {
	if b.Form != core.NoForm || b.Parsed().Result.Shape != core.Exactly || b.Parsed().Result.Type == types.Never {
		return nil
	}
	code := &core.Func{Name: b.Name, At: at, Result: b.Parsed().Result.Type}
	wrapper := core.Builder{At: at}
	var params []*core.Node
	for _, p := range b.Parsed().Params {
		if p.Pack || p.Pattern.Shape != core.Exactly {
			return nil
		}
		code.Params = append(code.Params, p.Pattern.Type)
		params = append(params, wrapper.New(core.Param, p.Pattern.Type))
		params[len(params)-1].Name = c.symbols.Intern(p.Name)
	}
	if c.wrappers[b] == nil {
		wrapper.Leave(nil, wrapper.Apply(b, code.Result, params...))
		code.Body = core.NewBody(params, wrapper.List)
		c.wrappers[b] = c.program.AddFunc(code).Value()
	}
	return c.wrappers[b]
}
