package check

import (
	"slices"

	"doir/internal/base/diag"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

func (c *checker) call(e *syntax.Call, want *tree.Type) tree.Expr {
	switch callee := e.Callee.(type) {
	case *syntax.Ident:
		return c.callName(e, callee, want)
	case *syntax.Selector:
		return c.callMember(e, callee)
	}
	return c.callValue(e, c.value(e.Callee, nil))
}

// callName lets the program's own name win over a built-in's, unless the call fits only the built-in.
func (c *checker) callName(e *syntax.Call, name *syntax.Ident, want *tree.Type) tree.Expr {
	symbol := c.lookup(name.Text)
	if builtin, hides := c.builtins[name.Text]; hides && symbol != tree.Symbol(builtin) {
		for _, candidate := range []tree.Symbol{symbol, builtin} {
			if x, fits := c.attempt(func() tree.Expr { return c.callSymbol(e, name, candidate, want) }); fits {
				return x
			}
		}
	}
	return c.callSymbol(e, name, symbol, want)
}

func (c *checker) callSymbol(e *syntax.Call, name *syntax.Ident, symbol tree.Symbol, want *tree.Type) tree.Expr {
	switch symbol.(type) {
	case nil, *tree.Var:
		return c.callValue(e, c.name(name, nil))
	}
	c.use(name.At, symbol, nil)
	if c.damaged[symbol] {
		return c.unplaced(e.At, e.Args...)
	}
	switch symbol := symbol.(type) {
	case tree.Builtin:
		return c.callBuiltin(e, symbol, want)
	case *tree.Func:
		args := c.arguments(e, symbol, parameterSlots(symbol.Params))
		return &tree.Call{Typed: typed(e.At, symbol.Result), Func: symbol, Arguments: args}
	case *tree.Struct:
		args := c.arguments(e, symbol, fieldSlots(symbol.Fields))
		return &tree.New{Typed: typed(e.At, symbol.Type), Struct: symbol, Arguments: args}
	}
	c.errorf(name.At, "`%s` is %s, and cannot be called", name.Text, describe(symbol)).hint(makingHint(symbol))
	return c.unplaced(e.At, e.Args...)
}

func (c *checker) callMember(e *syntax.Call, callee *syntax.Selector) tree.Expr {
	if c.enumNamed(callee.X) != nil {
		return c.callValue(e, c.selector(callee))
	}
	receiver := c.value(callee.X, nil)
	t := receiver.Type()
	member := c.members[named{t, callee.Name.Text}]
	method, isMethod := member.(*tree.Func)
	switch {
	case isMethod && !c.damaged[method]:
		c.use(callee.Name.At, method, nil)
		args := c.arguments(e, method, parameterSlots(method.Params[1:]))
		if args.Args = slices.Insert(args.Args, 0, receiver); args.Order != nil {
			for i := range args.Order {
				args.Order[i]++
			}
			args.Order = slices.Insert(args.Order, 0, 0)
		}
		return &tree.Call{Typed: typed(e.At, method.Result), Func: method, Arguments: args}
	case isMethod, isBad(receiver):
	case member != nil, t.Kind == tree.KindTuple, c.startsWithField(t, callee.Name.Text):
		return c.callValue(e, c.member(callee, receiver))
	default:
		c.noMember(receiver, callee.Name, "method")
	}
	return bad(e.At, receiver, c.unplaced(e.At, e.Args...))
}

// startsWithField reports whether t is a union whose first part has a field, which all may then share.
func (c *checker) startsWithField(t *tree.Type, name string) bool {
	if t.Kind != tree.KindUnion {
		return false
	}
	_, isField := c.members[named{t.Parts[0], name}].(*tree.Field)
	return isField
}

func (c *checker) callValue(e *syntax.Call, callee tree.Expr) tree.Expr {
	switch t := callee.Type(); {
	case isBad(callee):
	case t.Kind != tree.KindFunc:
		c.errorf(callee.Span(), "`%s` is not a function, and cannot be called", t).hint(narrowingHint(callee))
	case !c.positional(e, "a function value"):
	case len(e.Args) != len(t.Parts):
		c.errorf(e.At, "`%s` takes %s, but %s", t, diag.Plural(len(t.Parts), "argument"), given(len(e.Args)))
	default:
		call := &tree.CallValue{Typed: typed(e.At, t.Result), Callee: callee}
		for i, arg := range e.Args {
			call.Args = append(call.Args, c.valueOf(arg, t.Parts[i]))
		}
		return call
	}
	return bad(e.At, callee, c.unplaced(e.At, e.Args...))
}

// positional reports whether no argument is named. Callee says what is called.
func (c *checker) positional(e *syntax.Call, callee string) bool {
	for _, name := range e.Names {
		if name.Text != "" {
			c.errorf(name.At, "%s takes no named arguments", callee).help("remove `%s:`", name.Text)
			return false
		}
	}
	return true
}

// slot is a parameter or a field, which an argument fills.
type slot struct {
	tree.Symbol
	t *tree.Type
}

func parameterSlots(params []*tree.Var) []slot {
	slots := make([]slot, len(params))
	for i, param := range params {
		slots[i] = slot{param, param.Type}
	}
	return slots
}

func fieldSlots(fields []*tree.Field) []slot {
	slots := make([]slot, len(fields))
	for i, field := range fields {
		slots[i] = slot{field, field.Type}
	}
	return slots
}

// slotNoun gives the word for what a callee's arguments fill.
func slotNoun(callee tree.Symbol) string {
	if _, isStruct := callee.(*tree.Struct); isStruct {
		return "field"
	}
	return "parameter"
}

func (c *checker) arguments(e *syntax.Call, callee tree.Symbol, slots []slot) tree.Arguments {
	isNamed := func(name syntax.Ident) bool { return name.Text != "" }
	odd := slices.IndexFunc(e.Names, func(name syntax.Ident) bool { return isNamed(name) != isNamed(e.Names[0]) })
	switch {
	case odd >= 0:
		c.errorf(e.Args[odd].Span(), "a call cannot mix named and positional arguments").help("name all of them, or none")
	case len(e.Args) > 0 && isNamed(e.Names[0]):
		return c.namedArguments(e, callee, slots)
	case len(e.Args) != len(slots):
		r := c.errorf(e.At, "`%s` takes %s, but %s", callee.Declared().Name, diag.Plural(len(slots), "argument"), given(len(e.Args))).declaredAt(callee)
		if len(e.Args) < len(slots) {
			r.help("nothing is given for %s", listed(slices.Collect(namesOf(slots[len(e.Args):])), "and"))
		}
	default:
		args := make([]tree.Expr, len(slots))
		for i, arg := range e.Args {
			args[i] = c.argument(arg, callee, slots[i])
		}
		return tree.Arguments{Args: args}
	}
	return tree.Arguments{Args: []tree.Expr{c.unplaced(e.At, e.Args...)}}
}

func (c *checker) argument(e syntax.Expr, callee tree.Symbol, s slot) tree.Expr {
	x, r := c.fit(e, s.t)
	r.note(s.Declared().NameAt, "it is for the %s `%s` of `%s`", slotNoun(callee), s.Declared().Name, callee.Declared().Name)
	return x
}

func (c *checker) namedArguments(e *syntax.Call, callee tree.Symbol, slots []slot) tree.Arguments {
	indexes := make(map[string]int, len(slots))
	for i, s := range slots {
		indexes[s.Declared().Name] = i
	}
	args, calleeName := tree.Arguments{Args: make([]tree.Expr, len(slots))}, callee.Declared().Name
	for i, name := range e.Names {
		switch index, found := indexes[name.Text]; {
		case !found:
			c.suggest(c.errorf(name.At, "`%s` has no %s `%s`", calleeName, slotNoun(callee), name.Text), name.Text, namesOf(slots)).declaredAt(callee)
		case args.Args[index] != nil:
			c.errorf(name.At, "`%s` is given twice", name.Text)
		default:
			c.use(name.At, slots[index].Symbol, slots[index].t)
			args.Args[index], args.Order = c.argument(e.Args[i], callee, slots[index]), append(args.Order, index)
			continue
		}
		c.unplaced(e.At, e.Args[i])
	}
	var missing []string
	for i, arg := range args.Args {
		if arg == nil {
			missing = append(missing, slots[i].Declared().Name)
		}
	}
	// A wrong name was probably meant for one that is missing.
	if len(missing) > len(e.Args)-len(args.Order) {
		c.errorf(e.At, "`%s` is given nothing for %s", calleeName, listed(missing, "and")).declaredAt(callee)
	}
	if slices.IsSorted(args.Order) {
		args.Order = nil
	}
	return args
}
