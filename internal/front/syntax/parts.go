package syntax

// EachPart visits the expressions directly inside e, in source order. It does nothing for a block,
// a struct or a call, whose parts each pass treats in its own way.
func EachPart(e Expr, visit func(Expr)) {
	switch e := e.(type) {
	case *If:
		visit(e.Condition)
		visit(e.Then)
		visit(e.Else)
	case *Aggregate:
		for _, item := range e.Items {
			visit(item.Value)
		}
	case *Pointer:
		visit(e.Elem)
	case *Paren:
		visit(e.Inner)
	case *Union:
		for _, member := range e.Members {
			visit(member)
		}
	case *Instance:
		visit(e.Func)
		for _, arg := range e.Args {
			visit(arg)
		}
	case *FuncType:
		visit(e.Result)
		for _, param := range e.Params {
			visit(param.Type)
		}
	}
}
