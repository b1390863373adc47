package lower

import (
	"slices"

	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// exit is a way to leave statements early. Zero is running off their end.
type exit int

const (
	byReturn exit = iota + 1
	byBreak
	byContinue
)

var exitNames = [...]string{byReturn: "returning", byBreak: "breaking", byContinue: "continuing"}

// guard is the part of a `try` that its `finally` follows. An exit from it is noted, and made after
// the `finally`, which so is lowered only once.
type guard struct {
	label *syntax.Name
	exits []exit
	// taken is the slot for the exit, and result the one for what a `return` gives.
	taken, result operand
}

// leave lowers `return`, `break` or `continue`.
func (l *lowerer) leave(how exit, value operand) {
	switch {
	case l.guard != nil && (how == byReturn || l.guard != l.loop.guard):
		l.postpone(how, value)
	case how == byReturn:
		l.giveBack(value)
	case how == byBreak:
		l.breakLoop()
	default:
		if l.loop.pass == nil {
			l.loop.pass = l.fresh("pass")
		}
		l.end("yield.to", l.loop.pass)
	}
}

func (l *lowerer) postpone(how exit, value operand) {
	g := l.guard
	if g.taken == nil {
		g.label, g.taken = l.fresh("guarded"), l.slot("way_out", tree.Int)
	}
	if !slices.Contains(g.exits, how) {
		g.exits = append(g.exits, how)
	}
	if how == byReturn && !l.isVoid(l.result) {
		if g.result == nil {
			g.result = l.slot("pending_result", l.result)
		}
		l.do("store", g.result, value)
	}
	l.do("store", g.taken, l.exitCode(how))
	l.end("yield.to", g.label)
}

func (l *lowerer) exitCode(how exit) operand {
	return l.bind(exitNames[how], tree.Int, l.number(int64(how)))
}

func (l *lowerer) tryFinally(s *tree.Try) {
	outer, g := l.guard, &guard{}
	l.guard = g
	guarded := l.block(func() { l.tryCatch(s) })
	l.guard = outer
	if g.taken != nil {
		l.do("store", g.taken, l.integer(0))
		labelled := guarded
		guarded = l.block(func() { l.bindTo(g.label, nil, labelled) })
	}
	caught, t := l.attempt(l.everythingThrown(), guarded)
	if l.statements(s.Finally); s.Finally.Leaves {
		return
	}
	l.when(l.holds(caught, t, tree.Nil), nil, func() { l.end("throw", caught) })
	runsOn := func(c *tree.Catch) bool { return !c.Body.Leaves }
	l.resume(g, s.Body.Leaves && !slices.ContainsFunc(s.Catches, runsOn))
}

// resume makes the exit that a guard noted. If it always notes one, the last needs no test.
func (l *lowerer) resume(g *guard, alwaysLeaves bool) {
	for i, how := range g.exits {
		leave := func() {
			var value operand
			if how == byReturn && g.result != nil {
				value = l.call("result", "load", g.result)
			}
			l.leave(how, value)
		}
		if alwaysLeaves && i == len(g.exits)-1 {
			leave()
		} else {
			l.when(l.call("is_"+exitNames[how], "equal", l.call(unnamed, "load", g.taken), l.exitCode(how)), leave, nil)
		}
	}
}
