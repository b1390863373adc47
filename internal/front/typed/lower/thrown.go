package lower

import "doir/internal/front/typed/tree"

// thrownSet holds the types that `throw` statements throw. A built-in error that is not among them is always a fault.
type thrownSet struct{ tree.MemberSet }

func thrownTypes(program *tree.Program) thrownSet {
	thrown := thrownSet{}
	for _, f := range program.Funcs {
		thrown.search(f.Body)
	}
	return thrown
}

func (thrown *thrownSet) search(block *tree.Block) {
	if block == nil {
		return
	}
	for _, s := range block.Stmts {
		switch s := s.(type) {
		case *tree.Throw:
			thrown.Add(s.Value.Type())
		case *tree.If:
			for _, arm := range s.Arms {
				thrown.search(arm.Body)
			}
			thrown.search(s.Else)
		case *tree.While:
			thrown.search(s.Body)
		case *tree.ForRange:
			thrown.search(s.Body)
		case *tree.ForEach:
			thrown.search(s.Body)
		case *tree.Match:
			for _, c := range s.Cases {
				thrown.search(c.Body)
			}
		case *tree.Try:
			thrown.search(s.Body)
			for _, c := range s.Catches {
				thrown.search(c.Body)
			}
			thrown.search(s.Finally)
		}
	}
}
