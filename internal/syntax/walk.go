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
