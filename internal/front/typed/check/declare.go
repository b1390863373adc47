package check

import (
	"cmp"
	"slices"

	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// body is a function whose signature is known, and whose statements are still to be checked.
type body struct {
	fn     *tree.Func
	syntax *syntax.Func
}

// declare enters every top-level name, and then the types of fields and signatures.
func (c *checker) declare() []body {
	p := c.program
	c.declareErrors()
	var symbols []tree.Symbol
	for _, decl := range c.syntax.Interfaces {
		i := &tree.Interface{Decl: declOf(decl.Name), At: decl.At, Type: c.types.Named(tree.KindInterface)}
		i.Type.Interface, p.Interfaces, symbols = i, append(p.Interfaces, i), append(symbols, i)
	}
	for _, decl := range c.syntax.Enums {
		symbols = append(symbols, c.declareEnum(decl))
	}
	for _, decl := range c.syntax.Structs {
		s := c.newStruct(declOf(decl.Name))
		s.At, c.damaged[s], symbols = decl.At, decl.Damaged, append(symbols, s)
	}
	var bodies []body
	for _, decl := range c.syntax.Funcs {
		f := &tree.Func{Decl: declOf(decl.Name)}
		bodies, symbols = append(bodies, body{f, decl}), append(symbols, f)
	}
	c.enterGlobals(symbols)
	for i, decl := range c.syntax.Structs {
		c.implement(p.Structs[int(tree.ErrorKinds)+i], decl.Implements)
	}
	for _, b := range bodies {
		c.signature(b.fn, b.syntax)
	}
	for i, decl := range c.syntax.Structs {
		bodies = append(bodies, c.declareMembers(p.Structs[int(tree.ErrorKinds)+i], decl)...)
	}
	slices.SortFunc(bodies, func(a, b body) int { return cmp.Compare(a.fn.At.Start, b.fn.At.Start) })
	for _, b := range bodies {
		p.Funcs = append(p.Funcs, b.fn)
	}
	c.findMain()
	return bodies
}

func (c *checker) newStruct(decl tree.Decl) *tree.Struct {
	s := &tree.Struct{Decl: decl, Type: c.types.Named(tree.KindStruct)}
	s.Type.Struct, c.program.Structs = s, append(c.program.Structs, s)
	return s
}

func (c *checker) declareErrors() {
	for kind := range tree.ErrorKinds {
		s := c.newStruct(tree.Decl{Name: kind.String()})
		s.Fields = []*tree.Field{{Decl: tree.Decl{Name: "message"}, Owner: s, Type: tree.String}}
		c.program.Errors[kind], c.globals[s.Name], c.members[named{s.Type, "message"}] = s, s, s.Fields[0]
	}
}

// enterGlobals lets the first declaration of each name win, and replace a built-in error.
func (c *checker) enterGlobals(symbols []tree.Symbol) {
	slices.SortFunc(symbols, func(a, b tree.Symbol) int {
		return cmp.Compare(a.Declared().NameAt.Start, b.Declared().NameAt.Start)
	})
	for _, symbol := range symbols {
		decl := symbol.Declared()
		if first := c.globals[decl.Name]; first != nil && first.Declared().NameAt.Start != 0 {
			c.errorf(decl.NameAt, "`%s` is declared twice", decl.Name).note(first.Declared().NameAt, "it is first declared here").
				help("functions, structs, interfaces and enums share one set of names")
			// A use may mean either.
			c.damaged[first] = true
		} else if decl.Name != "" {
			c.globals[decl.Name] = symbol
		}
	}
}

// enterMember reports whether a name is new within its type.
func (c *checker) enterMember(owner *tree.Type, member tree.Symbol) bool {
	decl := member.Declared()
	if first := c.members[named{owner, decl.Name}]; first != nil {
		c.errorf(decl.NameAt, "`%s` is declared twice in `%s`", decl.Name, owner).note(first.Declared().NameAt, "it is first declared here")
		return false
	}
	if decl.Name != "" {
		c.members[named{owner, decl.Name}] = member
	}
	return decl.Name != ""
}

func (c *checker) declareEnum(decl *syntax.Enum) *tree.Enum {
	e := &tree.Enum{Decl: declOf(decl.Name), At: decl.At, Type: c.types.Named(tree.KindEnum)}
	e.Type.Enum, c.damaged[e], c.program.Enums = e, decl.Damaged, append(c.program.Enums, e)
	for _, name := range decl.Variants {
		if v := (&tree.Variant{Decl: declOf(name), Owner: e, Index: len(e.Variants)}); c.enterMember(e.Type, v) {
			e.Variants = append(e.Variants, v)
		}
	}
	return e
}

func (c *checker) implement(s *tree.Struct, names []syntax.Ident) {
	for i, name := range names {
		symbol := c.globals[name.Text]
		iface, isInterface := symbol.(*tree.Interface)
		switch {
		case name.Text == "":
		case i > 0:
			c.errorf(name.At, "a struct can implement only one interface").help("a union type can group structs in other ways")
		case isInterface:
			c.use(name.At, iface, nil)
			if s.Implements = iface; c.globals[s.Name] == tree.Symbol(s) {
				iface.Structs = append(iface.Structs, s)
			}
			continue
		case symbol != nil:
			c.errorf(name.At, "`%s` is %s, not an interface", name.Text, describe(symbol)).declaredAt(symbol)
		case !c.syntax.MayDeclare(name.Text):
			c.suggest(c.errorf(name.At, "unknown interface `%s`", name.Text), name.Text, namesOf(c.program.Interfaces)).
				help("declare it as `interface %s {}`", name.Text)
		}
		c.strays[s.Type] = true
	}
}

func (c *checker) declareMembers(s *tree.Struct, decl *syntax.Struct) (methods []body) {
	for _, binding := range decl.Fields {
		field := &tree.Field{Decl: declOf(binding.Name), Owner: s, Index: len(s.Fields), Type: c.valueType(binding.Type)}
		if c.enterMember(s.Type, field) {
			s.Fields = append(s.Fields, field)
		} else {
			c.damaged[s] = true
		}
	}
	for _, method := range decl.Methods {
		f := &tree.Func{Decl: declOf(method.Name), Kind: tree.Method, Receiver: s}
		c.signature(f, method)
		if methods = append(methods, body{f, method}); c.enterMember(s.Type, f) {
			s.Methods = append(s.Methods, f)
		}
		if f.Name != "ToString" || f.Type == tree.Invalid || c.damaged[f] {
			continue
		}
		if len(f.Params) == 1 && f.Result == tree.String {
			s.ToString = f
		} else {
			c.warnf(f.NameAt, "this method does not change how `ToString` shows `%s`", s.Name).
				help("for that, declare it as `fn ToString(self) -> string`")
		}
	}
	return methods
}

func (c *checker) signature(f *tree.Func, decl *syntax.Func) {
	f.At, f.Result = decl.At, c.resultType(decl.Result)
	if decl.BadHeader {
		c.damaged[f] = true
	}
	params := decl.Params
	self := &tree.Var{Decl: tree.Decl{Name: "self"}, Type: tree.Invalid}
	if len(params) > 0 && params[0].Type == nil {
		self.NameAt, params = params[0].Name.At, params[1:]
	}
	switch hasSelf := len(params) < len(decl.Params); {
	case f.Receiver != nil:
		if self.Type, f.Params = f.Receiver.Type, []*tree.Var{self}; !hasSelf && !decl.BadHeader {
			c.errorf(f.NameAt, "the method `%s` must take `self` first", f.Name).help("add `self`, or move the function out of the struct")
		}
	case hasSelf:
		c.errorf(self.NameAt, "only a method takes `self`").help("declare the function inside a struct")
		f.Params, c.damaged[f] = []*tree.Var{self}, true
	}
	for _, param := range params {
		f.Params = append(f.Params, &tree.Var{Decl: declOf(param.Name), Type: c.valueType(param.Type)})
	}
	c.markComptime(f, decl)
	if f.Type = c.types.Func(varTypes(f.Params), f.Result); c.damaged[f] {
		f.Type = tree.Invalid
	}
}

func (c *checker) markComptime(f *tree.Func, decl *syntax.Func) {
	for _, name := range decl.Comptime {
		if i := slices.IndexFunc(f.Params, func(v *tree.Var) bool { return v.Name == name.Text }); i >= 0 {
			f.Params[i].Comptime = true
			c.use(name.At, f.Params[i], nil)
		} else if !decl.BadHeader {
			c.suggest(c.errorf(name.At, "`%s` has no parameter `%s`", f.Name, name.Text), name.Text, namesOf(f.Params)).
				help("`doir.comptime` lists names of parameters, with spaces between them")
		}
	}
}

func varTypes(vars []*tree.Var) []*tree.Type {
	types := make([]*tree.Type, len(vars))
	for i, v := range vars {
		types[i] = v.Type
	}
	return types
}

func (c *checker) findMain() {
	main, isFunc := c.globals["Main"].(*tree.Func)
	if !isFunc {
		return
	}
	const help = "declare it as `fn Main() -> void`; `Args()` gives the arguments, and `Exit` sets the status"
	switch c.program.Main = main; {
	case main.Type == tree.Invalid:
	case len(main.Params) > 0:
		c.errorf(main.Params[0].NameAt, "`Main` takes no parameters").help(help)
	case main.Result != tree.Void:
		c.errorf(main.NameAt, "`Main` must return `void`, not `%s`", main.Result).help(help)
	}
}

func (c *checker) functionBody(f *tree.Func, decl *syntax.Func, outerName string) {
	if decl.Abandoned {
		f.Body = &tree.Block{At: decl.Body.At}
		return
	}
	outer, mark := c.fn, len(c.trail)
	c.fn = &function{Func: f, outerName: outerName, resultAt: decl.Result.At, lostVariable: decl.BadHeader}
	scope := c.openScope(decl.At)
	for _, param := range f.Params {
		c.bind(param, decl.At.Start)
	}
	if decl.Value != nil {
		f.Body = c.expressionBody(decl.Value)
	} else {
		f.Body = c.statements(decl.Body)
	}
	if !f.Body.Leaves && f.Result != tree.Void && f.Result != tree.Invalid && !decl.BadBody {
		c.missingReturn(f)
	}
	c.closeScope(scope)
	c.rollBack(mark)
	c.fn = outer
}

func (c *checker) expressionBody(e syntax.Expr) *tree.Block {
	placed := tree.Placed{At: e.Span()}
	if c.fn.Result != tree.Void {
		return &tree.Block{At: placed.At, Stmts: []tree.Stmt{&tree.Return{Placed: placed, Value: c.result(e)}}, Leaves: true}
	}
	x := c.expr(e, nil)
	if x.Type() != tree.Void && !isBad(x) {
		c.errorf(x.Span(), "this function returns `void`, but its body gives `%s`", x.Type()).help("to drop the value, use a block")
	}
	s := &tree.ExprStmt{Placed: placed, X: x}
	return &tree.Block{At: placed.At, Stmts: []tree.Stmt{s}, Leaves: leaves(s)}
}

func (c *checker) missingReturn(f *tree.Func) {
	end, name := f.Body.At, phrase("this function")
	if end.Start = end.End - 1; f.Kind != tree.Literal {
		name = phrase(sprintf("`%s`", f.Name))
	}
	r := c.errorf(end, "%s can reach its end without returning `%s`", name, f.Result).note(c.fn.resultAt, "the result is declared here")
	if n := len(f.Body.Stmts); n > 0 {
		if last, isExpr := f.Body.Stmts[n-1].(*tree.ExprStmt); isExpr && last.X.Type() == f.Result {
			r.help("put `return` before the last expression")
		}
	}
	r.help("end every path with `return` or `throw`")
}
