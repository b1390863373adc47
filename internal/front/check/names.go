package check

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
)

// nameChecker finds the undefined names in a generic function, which may never be specialised.
// It passes over a name wherever a callee might take it as an identifier, or bind it around a block.
type nameChecker struct {
	c *checker
	// loops counts the enclosing prelude loops, in which `break` and `continue` are defined.
	loops int
}

// local stands in for any register's value.
var local = operand{static: unreached{}}

func (c *checker) checkNames(f *function) {
	if c.namesChecked[f.binding] {
		return
	}
	fn := &activation{function: f, args: make([]operand, len(f.params))}
	c.aside(f.env, func() { (&nameChecker{c: c}).function(fn) })
}

func (n *nameChecker) function(fn *activation) {
	c, f := n.c, fn.function
	c.namesChecked[f.binding] = true
	here, loops := c.view, n.loops
	c.view = f.env.child()
	for _, p := range f.params {
		if p.kind == valueParam {
			n.expr(p.Type)
		}
		c.view = c.view.with(p.Name.Symbol, local, false)
	}
	if c.kindOf(f.signature.Result) == valueParam {
		n.expr(f.signature.Result)
	}
	c.view, n.loops = c.bodyView(fn), 0
	n.bindings(f.body.Bindings)
	c.view, n.loops = here, loops
}

func (n *nameChecker) bindings(list []*syntax.Binding) {
	c := n.c
	for _, b := range list {
		if _, _, isFunction := b.Function(); isFunction {
			f := c.newFunction(b, c.view)
			n.function(&activation{function: f, args: make([]operand, len(f.params))})
		} else if !isWord(b.Type, c.words.block) && !isWord(b.Type, c.words.identifier) {
			if !isWord(b.Type, c.words.auto) {
				n.expr(b.Type)
			}
			if structure, ok := b.Value.(*syntax.Struct); ok {
				n.members(structure, b.Name.Symbol)
			} else {
				n.expr(b.Value)
			}
		}
		symbol, automatic := c.view.target(b)
		c.view = c.view.with(symbol, local.placed(b.Name.At), automatic)
	}
}

// inside runs f in a new scope that has some names in it.
func (n *nameChecker) inside(names []syntax.Symbol, f func()) {
	here := n.c.view
	n.c.view = here.child()
	for _, name := range names {
		n.c.view = n.c.view.with(name, local, false)
	}
	f()
	n.c.view = here
}

func (n *nameChecker) members(e *syntax.Struct, own syntax.Symbol) {
	n.inside([]syntax.Symbol{own}, func() {
		for _, member := range e.Members {
			n.expr(member.Type)
			n.expr(member.Value)
		}
	})
}

func (n *nameChecker) expr(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Name:
		if !n.defined(e.Symbol) {
			n.c.undefined(e.Symbol, e.At)
		}
	case *syntax.Block:
		n.inside(nil, func() { n.bindings(e.Bindings) })
	case *syntax.Call:
		n.call(e)
	case *syntax.Struct:
		n.members(e, 0)
	case *syntax.Instance:
		n.expr(e.Func)
		if name, ok := e.Func.(*syntax.Name); ok {
			n.arguments(name.Symbol, e.Args)
		}
	default:
		syntax.EachPart(e, n.expr)
	}
}

func (n *nameChecker) exprs(list ...syntax.Expr) {
	for _, e := range list {
		n.expr(e)
	}
}

func (n *nameChecker) defined(symbol syntax.Symbol) bool {
	c := n.c
	return c.view.search(symbol, false).scope != nil || !c.predeclaredName(symbol).bad() ||
		c.view.scope.fn.function == nil && c.top.whole().find(symbol) >= 0
}

func (n *nameChecker) call(e *syntax.Call) {
	c, callee, args := n.c, e.Callee.Symbol, e.Args
	if parts := c.split(callee); !n.defined(callee) && parts.rest != 0 && n.defined(parts.rest) {
		receiver, _ := c.receiverOf(&e.Callee)
		callee, args = parts.rest, append([]syntax.Expr{receiver}, args...)
	}
	if text := c.text(callee); len(args) == 0 && n.loops > 0 && (text == "break" || text == "continue") {
		return
	}
	if !n.defined(callee) {
		c.undefinedCallee(&e.Callee)
		return
	}
	n.arguments(callee, args)
}

func (n *nameChecker) arguments(callee syntax.Symbol, args []syntax.Expr) {
	c := n.c
	place := c.view.search(callee, false)
	predeclared := place.scope == nil
	if place.scope == c.top.scope {
		signature, _, isFunction := c.top.bindings[c.top.bindingOf[place.index]].Function()
		if isFunction && !signature.Modifiers.Has(syntax.Intrinsic) && !n.takesIdentifier(signature) {
			n.plainArguments(args, -1)
		}
	} else if b, ok := c.predeclaredName(callee).static.(builtinFunc); ok && predeclared {
		n.builtinArguments(b, args)
	} else if f, ok := c.predeclaredName(callee).static.(*function); ok && predeclared {
		n.loopArguments(f, args)
	} else if predeclared {
		n.plainArguments(args, -1)
	}
}

func (n *nameChecker) takesIdentifier(signature *syntax.FuncType) bool {
	for _, p := range signature.Params {
		if n.c.kindOf(p.Type) == identifierParam {
			return true
		}
	}
	return false
}

// plainArguments checks all arguments but the blocks, and the one that is an identifier.
func (n *nameChecker) plainArguments(args []syntax.Expr, bare int) {
	for i, arg := range args {
		if _, isBlock := arg.(*syntax.Block); !isBlock && i != bare {
			n.expr(arg)
		}
	}
}

func (n *nameChecker) builtinArguments(b builtinFunc, args []syntax.Expr) {
	switch b.Form {
	case core.FormLoop, core.FormTry:
		n.exprs(args...)
	case core.FormYieldTo:
		n.plainArguments(args, 0)
	case core.FormReplace, core.FormBind, core.FormMemberByName:
		n.plainArguments(args, 1)
	case core.FormReturn:
		if f := n.c.view.scope.fn.function; f == nil || !f.makesStatic {
			n.plainArguments(args, -1)
		}
	default:
		n.plainArguments(args, -1)
	}
}

// loopArguments checks a call of a prelude loop, which binds its identifier around its blocks.
func (n *nameChecker) loopArguments(f *function, args []syntax.Expr) {
	params := f.params[f.implicit:]
	if len(args) != len(params) {
		return
	}
	var bound []syntax.Symbol
	for i, p := range params {
		if name, ok := args[i].(*syntax.Name); ok && p.kind == identifierParam {
			if n.c.view.scope.fn.function != nil && n.takesIdentifier(n.c.view.scope.fn.function.signature) && n.defined(name.Symbol) {
				// It may hold any name.
				return
			}
			bound = append(bound, name.Symbol)
		} else if p.kind != blockParam {
			n.expr(args[i])
		} else {
			n.loops++
			n.inside(bound, func() { n.expr(args[i]) })
			n.loops--
		}
	}
}
