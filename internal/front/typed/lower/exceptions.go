package lower

import (
	"slices"

	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// faultKinds gives the `kind` of the DOIR faults that each built-in error stands for.
var faultKinds = [tree.ErrorKinds]string{
	tree.KeyError: "key", tree.IndexError: "index", tree.ZeroDivisionError: "division", tree.AssertError: "assertion",
	tree.NilError: "member", tree.ValueError: "value", tree.IOError: "io",
}

func (l *lowerer) throw(s *tree.Throw) {
	thrown, t := l.loosely(s.Value)
	switch value := l.pack(thrown, t); {
	case t.MemberCount() == 0:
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
			if l.thrown.Has[t] {
				all = append(all, l.carrier(t))
			}
		}
		l.anyThrown = l.program.Types.Union(all...)
	}
	return l.anyThrown
}

// arrivals is what a `catch` of some type can take: the carriers of what the program throws, and faults.
type arrivals struct {
	thrown []*tree.Type
	faults []tree.ErrorKind
}

func (l *lowerer) arrivalsOf(t *tree.Type) arrivals {
	return tree.Remember(&l.arrivals, t, func() (a arrivals) {
		for _, member := range t.Members() {
			if l.thrown.Has[member] {
				a.thrown = append(a.thrown, l.carrier(member))
			}
			if kind := slices.Index(l.program.Errors[:], member.Struct); kind >= 0 {
				a.faults = append(a.faults, tree.ErrorKind(kind))
			}
		}
		return a
	})
}

func (l *lowerer) neverRuns(c *tree.Catch) bool {
	if c.Type == nil {
		return false
	}
	a := l.arrivalsOf(c.Type)
	return len(a.thrown)+len(a.faults) == 0
}

// catching gives the type that DOIR's `try` catches for some clauses, and whether they take all of it.
// Clauses that take many types share the union of everything, and throw the rest again.
func (l *lowerer) catching(clauses []*tree.Catch) (t *tree.Type, complete bool) {
	if clauses[len(clauses)-1].Type == nil {
		return l.everythingThrown(), true
	}
	var catches []*tree.Type
	faults := map[tree.ErrorKind]bool{}
	for _, c := range clauses {
		a := l.arrivalsOf(c.Type)
		if len(a.thrown) > tree.Wide {
			return l.everythingThrown(), false
		}
		catches = append(catches, a.thrown...)
		for _, kind := range a.faults {
			catches, faults[kind] = append(catches, l.fault), true
		}
	}
	return l.program.Types.Union(catches...), len(faults) == 0 || len(faults) == len(faultKinds)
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
	clauses := slices.DeleteFunc(slices.Clone(s.Catches), l.neverRuns)
	if len(clauses) == 0 {
		l.statements(s.Body)
		return
	}
	catches, complete := l.catching(clauses)
	h := &handling{complete: complete}
	h.caught, h.t = l.attempt(catches, l.block(func() { l.statements(s.Body) }))
	if s.Body.Leaves {
		l.handle(h, clauses)
	} else {
		l.when(l.holds(h.caught, h.t, tree.Nil), nil, func() { l.handle(h, clauses) })
	}
}

func (l *lowerer) handle(h *handling, clauses []*tree.Catch) {
	run := func(c *tree.Catch) {
		l.caught[c] = h.caught
		if c.Var != nil {
			l.declareFrom(c.Var, c.Var.Type.Widest(), func(t *tree.Type) operand { return l.caughtError(h, t) })
		}
		l.statements(c.Body)
	}
	tested, last := len(clauses), func() { l.end("throw", h.caught) }
	if h.complete {
		tested, last = tested-1, func() { run(clauses[len(clauses)-1]) }
	}
	l.chain(tested, func(i int, after, next func()) {
		l.when(l.takes(h, clauses[i]), func() { run(clauses[i]); after() }, next)
	}, last)
}

// takes tests whether what was caught is of a clause's type.
func (l *lowerer) takes(h *handling, c *tree.Catch) operand {
	var tests []operand
	a := l.arrivalsOf(c.Type)
	if len(a.thrown) > 0 {
		tests = append(tests, l.holdsAny(h.caught, h.t, c.Type, a.thrown))
	}
	for _, kind := range a.faults {
		if h.kind == nil {
			h.kind = l.choose("kind", tree.String, l.holds(h.caught, h.t, l.fault),
				func() operand { return l.member("kind", l.extract(h.caught, h.t, l.fault), "kind") },
				func() operand { return l.text("") })
		}
		tests = append(tests, l.isKind(h.kind, kind))
	}
	return l.anyOf(tests)
}

func (l *lowerer) isKind(kind operand, wanted tree.ErrorKind) operand {
	return l.call("is_"+wanted.String(), "equal", kind, l.text(faultKinds[wanted]))
}

// caughtError gives the value of a clause's variable. A fault becomes a struct only here.
func (l *lowerer) caughtError(h *handling, t *tree.Type) operand {
	a := l.arrivalsOf(t)
	fromStruct := func() operand { return l.unpack(h.caught, h.t, t) }
	fromFault := func() operand { return l.call("error", l.errorMaker(t), l.extract(h.caught, h.t, l.fault)) }
	switch {
	case len(a.faults) == 0:
		return fromStruct()
	case len(a.thrown) == 0:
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
