package gogen

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// largestVariable is the most cells of a global that is a Go variable.
const largestVariable = 64

// survey is what has to be known of all functions before any is written.
type survey struct {
	// throws holds the functions that a thrown value may come out of, and recurses those that may lead back to themselves.
	// Nil stands for any call of a value.
	throws, recurses map[*core.Func]bool
	// returnCalls holds those that have a `return.call` of another function.
	returnCalls map[*core.Func]bool
	// hasDeadEnds says that a `return.call` may lead to a terminating function.
	hasDeadEnds bool
	// indirect holds the types whose pointers may fail the quick test of an access, and yet be valid.
	indirect map[*types.Type]bool
	// addressed holds the globals whose address is a value, and kept the member pointers that are.
	addressed map[*value.Global]bool
	kept      map[*core.Node]bool

	values  []*core.Func
	statics map[value.Static]bool
	// accessed holds the constant pointers that need no value if their global is a Go variable.
	accessed []*core.Node
	catches  bool
}

func surveyOf(program Program) *survey {
	s := &survey{
		throws: map[*core.Func]bool{}, recurses: map[*core.Func]bool{}, returnCalls: map[*core.Func]bool{},
		indirect: map[*types.Type]bool{}, addressed: map[*value.Global]bool{}, kept: map[*core.Node]bool{}, statics: map[value.Static]bool{},
	}
	s.memoryOf(program, program.Top)
	for _, f := range program.Funcs {
		if body := program.Bodies[f]; body != nil {
			s.memoryOf(program, body)
		}
	}
	// Only now is it known which globals stay in memory.
	for _, pointer := range s.accessed {
		if s.addressed[globalOf(pointer)] {
			s.constant(program, pointer.Type, pointer.Cells)
		}
	}
	s.calls(program)
	return s
}

// isAccess reports whether a node needs only the place that an operand points to, and not the pointer.
func isAccess(n *core.Node, operand int) bool {
	return operand == 0 && (n.Op == core.Load || n.Op == core.Store || n.Op == core.MemberPointer)
}

func (s *survey) memoryOf(program Program, body *core.Body) {
	for alloc, exposure := range flow.EscapesIn(body.Nodes) {
		if exposure == flow.Escaped {
			s.indirect[alloc.Type.Elem()] = true
		}
	}
	core.Walk(body.Nodes, func(n *core.Node) {
		s.catches = s.catches || n.Op == core.Try
		for i, arg := range n.Args {
			switch arg = uncopied(arg); {
			case n.Op == core.Copy:
			case arg.IsConst() && isAccess(n, i) && mayBeVariable(arg):
				s.accessed = append(s.accessed, arg)
			case arg.IsConst():
				s.constant(program, arg.Type, arg.Cells)
			case arg.Op == core.MemberPointer && !isAccess(n, i):
				s.keep(program, arg)
			}
		}
	})
}

func uncopied(n *core.Node) *core.Node {
	for n.Op == core.Copy {
		n = n.Args[0]
	}
	return n
}

func (s *survey) keep(program Program, member *core.Node) {
	s.kept[member], s.indirect[member.Type.Elem()] = true, true
	root := member
	for root.Op == core.MemberPointer {
		root = uncopied(root.Args[0])
	}
	if root.IsConst() {
		s.constant(program, root.Type, root.Cells)
	}
}

// globalOf gives the global that a constant points into, or nil.
func globalOf(pointer *core.Node) *value.Global {
	if static, ok := value.StaticOf(pointer.Type, pointer.Cells[0]); ok {
		return static.Global()
	}
	return nil
}

// mayBeVariable reports whether a constant points into a small global of one element.
func mayBeVariable(pointer *core.Node) bool {
	global := globalOf(pointer)
	if global == nil {
		return false
	}
	route := value.RouteOf(pointer.Type, pointer.Cells[0])
	return global.Count == 1 && global.Elem.Cells() <= largestVariable && route.Element == 0 && route.Beyond == 0
}

var leadingOn = append([]types.Kind{types.KindFunc}, value.Referring...)

func (s *survey) constant(program Program, t *types.Type, cells []value.Cell) {
	var pending []value.Static
	visit := func(t *types.Type, c *value.Cell) {
		if t.Kind() == types.KindFunc {
			if c.Word != 0 {
				s.values = append(s.values, program.FuncOf(*c))
			}
			return
		}
		static, ok := value.StaticOf(t, *c)
		if ok && !t.IsCollection() && value.RouteOf(t, *c).Members != nil {
			s.indirect[t.Elem()] = true
		}
		if ok && !s.statics[static] {
			s.statics[static], s.addressed[static.Global()], pending = true, true, append(pending, static)
		}
	}
	value.Scalars(t, cells, leadingOn, visit)
	for i := 0; i < len(pending); i++ {
		pending[i].Scalars(leadingOn, visit)
	}
}

// isJump reports whether a call starts its own function again.
func isJump(call *core.Node, within *core.Func) bool { return call.Calls(within) && call.Tail }

func isTerminating(f *core.Func) bool { return f.Modifiers.Has(syntax.Terminating) }

func (s *survey) calls(program Program) {
	s.hasDeadEnds = slices.ContainsFunc(s.values, isTerminating)
	callees := map[*core.Func][]*core.Func{nil: s.values}
	for _, f := range program.Funcs {
		if program.Bodies[f] == nil {
			continue
		}
		core.Walk(program.Bodies[f].Nodes, func(n *core.Node) {
			s.throws[f] = s.throws[f] || n.Op == core.Throw && s.catches
			if (n.Op == core.Call || n.Op == core.CallValue) && !isJump(n, f) {
				callees[f], s.returnCalls[f] = append(callees[f], n.Func), s.returnCalls[f] || n.IsReturnCall()
				s.hasDeadEnds = s.hasDeadEnds || n.IsReturnCall() && n.Op == core.Call && isTerminating(n.Func)
			}
		})
	}
	calleesOf := func(f *core.Func) []*core.Func { return callees[f] }
	mayThrow := func(f *core.Func) bool { return s.throws[f] }
	flow.Components(append(slices.Clone(program.Funcs), nil), calleesOf, func(component []*core.Func) {
		throws := slices.ContainsFunc(component, func(f *core.Func) bool { return s.throws[f] || slices.ContainsFunc(callees[f], mayThrow) })
		for _, f := range component {
			s.throws[f], s.recurses[f] = throws, len(component) > 1 || slices.Contains(callees[f], f)
		}
	})
}
