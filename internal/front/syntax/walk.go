package syntax

// EachBinding visits the bindings in an expression's blocks at any depth, each after those that it holds,
// which is the order of their source locations in the text.
func EachBinding(e Expr, visit func(*Binding)) {
	switch e := e.(type) {
	case *Block:
		for _, b := range e.Bindings {
			EachBinding(b.Value, visit)
			visit(b)
		}
	case *If:
		EachBinding(e.Then, visit)
		EachBinding(e.Else, visit)
	case *Call:
		for _, arg := range e.Args {
			EachBinding(arg, visit)
		}
	}
}

// Inspect visits an expression, which may be nil, and then all that it holds. A callee is visited as a *Name.
func Inspect(e Expr, visit func(Expr)) {
	if e == nil {
		return
	}
	visit(e)
	each := func(list ...Expr) {
		for _, inner := range list {
			Inspect(inner, visit)
		}
	}
	bindings := func(list []*Binding) {
		for _, b := range list {
			each(b.Type, b.Value)
		}
	}
	switch e := e.(type) {
	case *Aggregate:
		for _, item := range e.Items {
			each(item.Value)
		}
	case *Block:
		bindings(e.Bindings)
	case *Struct:
		bindings(e.Members)
	case *Call:
		each(&e.Callee)
		each(e.Args...)
	case *If:
		each(e.Condition, e.Then, e.Else)
	case *Pointer:
		each(e.Elem)
	case *Union:
		each(e.Members...)
	case *Instance:
		each(e.Func)
		each(e.Args...)
	case *Paren:
		each(e.Inner)
	case *FuncType:
		each(e.Result)
		for _, p := range e.Params {
			each(p.Type)
		}
	}
}
