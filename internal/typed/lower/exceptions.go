package lower

import (
	"slices"

	"doir/internal/syntax"
	"doir/internal/typed/tree"
)

// faultKinds gives the `kind` of the DOIR faults that each built-in error stands for.
var faultKinds = [tree.ErrorKinds]string{
	tree.KeyError: "key", tree.IndexError: "index", tree.ZeroDivisionError: "division", tree.AssertError: "assertion",
	tree.NilError: "member", tree.ValueError: "value", tree.IOError: "io",
}

func (l *lowerer) throw(s *tree.Throw) {
	switch value := l.pack(l.expr(s.Value), s.Value.Type()); {
	case len(s.Value.Type().Members()) == 0:
		l.unreachable()
	case s.Rethrows != nil:
		l.end("throw", value, l.caught[s.Rethrows])
	default:
		l.end("throw", value)
	}
}

func (l *lowerer) try(s *tree.Try) {
	if s.Finally != nil {
		l.tryFinally(s)
	} else {
		l.tryCatch(s)
	}
}

// attempt runs a block in DOIR's `try`, and gives the result with its type.
func (l *lowerer) attempt(catches *tree.Type, block *syntax.Block) (operand, *tree.Type) {
	call := l.callOf("try", l.typeOf(catches), block)
	call.Trailing = 1
	return l.bindTo(l.fresh("caught"), nil, call), l.program.Types.Optional(catches)
}

func (l *lowerer) everythingThrown() *tree.Type {
	if l.anyThrown == nil {
		all := []*tree.Type{l.fault}
		for _, t := range l.program.Thrown {
			if l.thrown[t] {
				all = append(all, l.carrier(t))
			}
		}
		l.anyThrown = l.program.Types.Union(all...)
	}
	return l.anyThrown
}

// clause is a `catch`, and what can lead to it: the carriers of what the program throws, and faults.
type clause struct {
	*tree.Catch
	thrown []*tree.Type
	faults []tree.ErrorKind
}

func (l *lowerer) clauseOf(catch *tree.Catch) clause {
	c := clause{Catch: catch}
	for _, t := range catch.Types {
		if l.thrown[t] {
			c.thrown = append(c.thrown, l.carrier(t))
		}
		if kind := slices.Index(l.program.Errors[:], t.Struct); kind >= 0 {
			c.faults = append(c.faults, tree.ErrorKind(kind))
		}
	}
	return c
}

// handling is what the clauses of one `try` share.
type handling struct {
	caught operand
	t      *tree.Type
	// kind holds the kind of the fault, or "" for a struct, once a clause has asked.
	kind operand
	// complete says that some clause takes whatever is caught. DOIR catches all faults or none.
	complete bool
}

func (l *lowerer) tryCatch(s *tree.Try) {
	var clauses []clause
	var catches []*tree.Type
	faults := 0
	for _, catch := range s.Catches {
		if c := l.clauseOf(catch); len(c.thrown)+len(c.faults) > 0 {
			clauses, catches, faults = append(clauses, c), append(catches, c.thrown...), faults+len(c.faults)
		}
	}
	if len(clauses) == 0 {
		l.statements(s.Body)
		return
	}
	if faults > 0 {
		catches = append(catches, l.fault)
	}
	h := &handling{complete: faults == 0 || faults == len(faultKinds)}
	h.caught, h.t = l.attempt(l.program.Types.Union(catches...), l.block(func() { l.statements(s.Body) }))
	if s.Body.Leaves {
		l.handle(h, clauses)
	} else {
		l.when(l.holds(h.caught, h.t, tree.Nil), nil, func() { l.handle(h, clauses) })
	}
}

func (l *lowerer) handle(h *handling, clauses []clause) {
	if len(clauses) == 0 {
		l.end("throw", h.caught)
		return
	}
	c := clauses[0]
	run := func() {
		l.caught[c.Catch] = h.caught
		l.declareIfNeeded(c.Var, func() operand { return l.caughtError(h, c) })
		l.statements(c.Body)
	}
	if len(clauses) == 1 && h.complete {
		run()
		return
	}
	var tests []operand
	for _, t := range c.thrown {
		tests = append(tests, l.holds(h.caught, h.t, t))
	}
	for _, kind := range c.faults {
		if h.kind == nil {
			h.kind = l.choose("kind", tree.String, l.holds(h.caught, h.t, l.fault),
				func() operand { return l.member("kind", l.extract(h.caught, h.t, l.fault), "kind") },
				func() operand { return l.text("") })
		}
		tests = append(tests, l.isKind(h.kind, kind))
	}
	l.when(l.anyOf(tests), run, func() { l.handle(h, clauses[1:]) })
}

func (l *lowerer) isKind(kind operand, wanted tree.ErrorKind) operand {
	return l.call("is_"+wanted.String(), "equal", kind, l.text(faultKinds[wanted]))
}

// caughtError gives the value of a clause's variable. A fault becomes a struct only here.
func (l *lowerer) caughtError(h *handling, c clause) operand {
	t := c.Var.Type
	fromStruct := func() operand { return l.unpack(h.caught, h.t, t) }
	fromFault := func() operand { return l.call("error", l.errorMaker(t), l.extract(h.caught, h.t, l.fault)) }
	switch {
	case len(c.faults) == 0:
		return fromStruct()
	case len(c.thrown) == 0:
		return fromFault()
	}
	return l.choose("error", t, l.holds(h.caught, h.t, l.fault), fromFault, fromStruct)
}

// errorMaker names the function that turns a fault into the built-in error, among those of t, for its kind.
func (l *lowerer) errorMaker(t *tree.Type) string {
	return l.helper(helperKey{"fault_as", t, nil}, t, []parameter{{"failure", l.fault}}, func(args []operand) {
		var kinds []tree.ErrorKind
		for kind, s := range l.program.Errors {
			if t.Has(s.Type) {
				kinds = append(kinds, tree.ErrorKind(kind))
			}
		}
		actual, message := l.member("kind", args[0], "kind"), l.member("message", args[0], "message")
		for i, kind := range kinds {
			finish := func() {
				s, text := l.program.Errors[kind], message
				if kind == tree.AssertError {
					text = l.call("text", "assertion_text", message)
				}
				l.giveBack(l.inject(l.construct(s, text), s.Type, t))
			}
			if i == len(kinds)-1 {
				finish()
			} else {
				l.when(l.isKind(actual, kind), finish, nil)
			}
		}
	})
}

// thrownSet holds the types that `throw` statements throw. A built-in error that is not among them is always a fault.
type thrownSet map[*tree.Type]bool

func thrownTypes(program *tree.Program) thrownSet {
	thrown := thrownSet{}
	for _, f := range program.Funcs {
		thrown.search(f.Body)
	}
	return thrown
}

func (thrown thrownSet) search(block *tree.Block) {
	if block == nil {
		return
	}
	for _, s := range block.Stmts {
		switch s := s.(type) {
		case *tree.Throw:
			for _, member := range s.Value.Type().Members() {
				thrown[member] = true
			}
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
