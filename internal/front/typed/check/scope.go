package check

import (
	"iter"
	"maps"

	"doir/internal/base/source"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

type scopes struct {
	// visible holds the innermost binding of each name, and bound all that are in force, oldest first.
	visible map[string]*binding
	bound   []*binding
	current scope
}

// scope is one block's share of the bindings.
type scope struct {
	first int
	end   source.Pos
}

type binding struct {
	*tree.Var
	fn       *function
	index    int
	shadowed *binding
}

// openScope gives the scope to return to.
func (c *checker) openScope(text source.Span) scope {
	outer := c.current
	c.current = scope{len(c.bound), text.End}
	return outer
}

func (c *checker) closeScope(outer scope) {
	for last := len(c.bound) - 1; last >= c.current.first; last-- {
		if b := c.bound[last]; b.shadowed != nil {
			c.visible[b.Name] = b.shadowed
		} else {
			delete(c.visible, b.Name)
		}
	}
	c.bound, c.current = c.bound[:c.current.first], outer
}

// bind makes a variable visible from a position to the end of the current scope.
func (c *checker) bind(v *tree.Var, from source.Pos) {
	if v.Name == "" || v.Name == "_" {
		return
	}
	earlier := c.visible[v.Name]
	if earlier != nil && earlier.index >= c.current.first && earlier.Type != tree.Invalid {
		c.errorf(v.NameAt, "`%s` is already declared in this block", v.Name).note(earlier.NameAt, "it is first declared here").
			help("choose another name, or assign to it without `let`")
	}
	b := &binding{v, c.fn, len(c.bound), earlier}
	v.Scope = source.Span{Start: from, End: c.current.end}
	c.visible[v.Name], c.bound, c.program.Vars = b, append(c.bound, b), append(c.program.Vars, v)
}

// local declares a variable of the current function.
func (c *checker) local(name syntax.Ident, t *tree.Type, from source.Pos) *tree.Var {
	v := &tree.Var{Decl: declOf(name), Type: t}
	c.bind(v, from)
	c.fn.Locals = append(c.fn.Locals, v)
	return v
}

// optionalLocal declares the binding of a loop or a clause, and gives nil if there is none.
func (c *checker) optionalLocal(name syntax.Ident, t *tree.Type) *tree.Var {
	if name.Text == "" || name.Text == "_" {
		return nil
	}
	return c.local(name, t, name.At.End)
}

// lookup gives what a name means here, or nil.
func (c *checker) lookup(name string) tree.Symbol {
	if b := c.visible[name]; b != nil {
		return b.Var
	}
	if symbol := c.globals[name]; symbol != nil {
		return symbol
	}
	if builtin, found := c.builtins[name]; found {
		return builtin
	}
	return nil
}

func (c *checker) visibleNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, names := range []iter.Seq[string]{maps.Keys(c.visible), maps.Keys(c.globals), maps.Keys(c.builtins)} {
			for name := range names {
				if !yield(name) {
					return
				}
			}
		}
	}
}

func (c *checker) unknownName(name *syntax.Ident) report {
	switch {
	case c.syntax.MayDeclare(name.Text) || c.fn.lostVariable:
		return report{}
	case name.Text == "_":
		return c.errorf(name.At, "`_` discards a value, and cannot be read").help("give the variable a name")
	case name.Text == "self":
		return c.errorf(name.At, "`self` is only available in a method")
	case name.Text == "range":
		return c.errorf(name.At, "`range(…)` can only follow `for … in`").help("`RangeList(start, end, step)` gives a list")
	}
	r := c.errorf(name.At, "unknown name `%s`", name.Text)
	if r.Diagnostic == nil || len(c.diagnostics) > maxExplained {
		return r
	}
	if s := c.fn.Receiver; s != nil && c.members[named{s.Type, name.Text}] != nil {
		r.help("did you mean `self.%s`?", name.Text)
	}
	for _, v := range c.fn.Locals {
		if v.Name == name.Text {
			return r.help("a variable lasts only to the end of its block").note(v.NameAt, "a `%s` is declared here", v.Name)
		}
	}
	for _, e := range c.program.Enums {
		if c.members[named{e.Type, name.Text}] != nil {
			r.help("did you mean `%s.%s`?", e.Name, name.Text)
		}
	}
	if ours := foreignName(name.Text); ours != "" {
		r.help("did you mean `%s`?", ours)
	}
	return c.suggest(r, name.Text, c.visibleNames())
}

// variable resolves a name that lookup found to be a variable, to its declared type.
func (c *checker) variable(name *syntax.Ident) tree.Expr {
	b := c.visible[name.Text]
	c.use(name.At, b.Var, c.currentType(b.Var))
	if b.fn != c.fn {
		c.errorf(name.At, "a function literal cannot capture `%s`", name.Text).help("pass it as a parameter").declaredAt(b.Var)
		return bad(name.At)
	}
	return &tree.VarRef{Typed: typed(name.At, b.Type), Var: b.Var}
}

// name checks a name that is used as a value.
func (c *checker) name(name *syntax.Ident, want *tree.Type) tree.Expr {
	symbol := c.lookup(name.Text)
	switch symbol := symbol.(type) {
	case nil:
		c.unknownName(name)
		return bad(name.At)
	case *tree.Var:
		symbol.Used = true
		return c.narrow(c.variable(name))
	case *tree.Func:
		if c.use(name.At, symbol, nil); c.damaged[symbol] {
			return bad(name.At)
		}
		if symbol.Specialised() {
			c.errorf(name.At, "`%s` has a `comptime` parameter, so it is not a value", name.Text).declaredAt(symbol).
				help("call it, or wrap a call of it in a function literal")
			return bad(name.At)
		}
		return &tree.FuncRef{Typed: typed(name.At, symbol.Type), Func: symbol}
	case tree.Builtin:
		return c.builtinValue(name, symbol, want)
	}
	c.use(name.At, symbol, nil)
	c.errorf(name.At, "`%s` is %s, not a value", name.Text, describe(symbol)).hint(makingHint(symbol))
	return bad(name.At)
}

// makingHint says how to get a value of a named type.
func makingHint(symbol tree.Symbol) string {
	switch symbol := symbol.(type) {
	case *tree.Struct:
		return sprintf("make one with `%s(…)`", symbol.Name)
	case *tree.Enum:
		if len(symbol.Variants) > 0 {
			return sprintf("name a variant, such as `%s.%s`", symbol.Name, symbol.Variants[0].Name)
		}
	case *tree.Interface:
		return "make one of the structs that implement it"
	}
	return ""
}
