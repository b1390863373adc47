package core

import (
	"fmt"

	"doir/internal/rt/types"
)

// Verify reports the first way in which a body breaks the rules of the core: types agree, each use follows
// its definition, each exit has its target around it, and each list ends properly. F is nil for the top level.
func Verify(f *Func, body *Body) (err error) {
	v := verifier{function: f, result: types.Void, visible: make([]*Node, body.Count), open: make([]*Node, body.Count), next: 1}
	if f != nil {
		v.result = f.Result
	}
	defer func() {
		if stop := recover(); stop != nil {
			broken, ok := stop.(brokenRule)
			if !ok {
				panic(stop)
			}
			err = broken
		}
	}()
	v.params(body.Params)
	v.list(body.Nodes, v.result)
	v.require(nil, int(v.next) == body.Count, "the body counts %d nodes, but has %d", body.Count-1, v.next-1)
	return nil
}

type brokenRule string

func (b brokenRule) Error() string { return string(b) }

type verifier struct {
	function *Func
	result   *types.Type
	// visible has the registers in scope by their IDs, and open the regions around here.
	visible, open []*Node
	next          int32
}

func (v *verifier) require(n *Node, holds bool, format string, args ...any) {
	if holds {
		return
	}
	message := fmt.Sprintf(format, args...)
	if n != nil {
		message = fmt.Sprintf("v%d (%s): %s", n.ID, n.Op, message)
	}
	panic(brokenRule(message))
}

func (v *verifier) number(n *Node) {
	if n.ID != v.next || int(n.ID) >= len(v.visible) {
		v.require(n, false, "its ID should be %d", v.next)
	}
	v.next++
}

func (v *verifier) params(params []*Node) {
	if v.function != nil {
		v.require(nil, len(params) == len(v.function.Params), "the body has %d parameters, and its function %d", len(params), len(v.function.Params))
	}
	for i, n := range params {
		v.number(n)
		v.require(n, n.Op == Param, "it stands among the parameters")
		v.sameType(n, n.Type, v.function.Params[i])
		v.visible[n.ID] = n
	}
}

// list verifies a list. Running off its end gives void to something of a type.
func (v *verifier) list(list []*Node, gives *types.Type) {
	for i, n := range list {
		v.require(n, n.Op != Const && n.Op != Param && n.Op != Recur, "it cannot stand in a list")
		v.number(n)
		v.require(n, n.Type != nil && n.Type != types.Invalid, "it has no type")
		v.require(n, n.Type != types.Never || i == len(list)-1, "it never comes back, but does not end its list")
		for _, arg := range n.Args {
			if !arg.IsConst() && (int(arg.ID) >= len(v.visible) || v.visible[arg.ID] != arg) {
				v.require(n, false, "it uses v%d, which is not in scope", arg.ID)
			}
			v.require(n, !arg.IsConst() || len(arg.Cells) == arg.Type.Cells(), "a constant does not have the cells of its type")
		}
		v.node(n)
		v.visible[n.ID] = n
	}
	if !Diverges(list) && gives != types.Void {
		v.require(nil, false, "a list that ends before v%d runs off its end, but has to give %s", v.next, gives)
	}
	for _, n := range list {
		v.visible[n.ID] = nil
	}
}

func (v *verifier) sameType(n *Node, got, want *types.Type) {
	if got != want {
		v.require(n, false, "it has %s in place of %s", got, want)
	}
}

func (v *verifier) isOpen(region *Node) bool {
	return region != nil && int(region.ID) < len(v.open) && v.open[region.ID] == region
}

func (v *verifier) node(n *Node) {
	v.require(n, n.Op < OpCount, "there is no such operation")
	v.require(n, n.Op.Info().Least <= len(n.Args) && len(n.Args) <= n.Op.Info().Most, "it has the wrong count of operands")
	if n.IsRegion() {
		v.region(n)
		return
	}
	switch n.Op {
	case Exit:
		v.require(n, v.isOpen(n.Target) && n.Target.Op != Try, "its target is not around it")
		v.sameType(n, n.Args[0].Type, n.Target.Type)
		v.sameType(n, n.Type, types.Never)
	case Return:
		v.sameType(n, n.Args[0].Type, v.result)
		v.sameType(n, n.Type, types.Never)
	case Throw:
		v.require(n, n.Args[1].Op == Try || n.Args[1].IsConst(), "its origin is not settled")
	case Call:
		v.call(n, n.Args, n.Func.Params, n.Func.Result)
	case CallValue:
		v.require(n, n.Args[0].Type.Kind() == types.KindFunc, "it calls what is no function")
		v.call(n, n.Args[1:], n.Args[0].Type.Params(), n.Args[0].Type.Result())
	case StackAlloc:
		v.require(n, n.Target == nil || v.isOpen(n.Target), "its owner is not around it")
		v.sameType(n, n.Type, types.Pointer(n.Args[0].Cells[0].Type()))
	default:
		v.operation(n)
	}
}

func (v *verifier) region(n *Node) {
	gives := n.Type
	if n.Op == Loop || n.Op == Try {
		gives = types.Void
	}
	arms := n.Op.Info().Arms
	if n.Op == Switch {
		v.require(n, n.Cases != nil, "it has no cases")
		v.sameType(n, n.Args[0].Type, n.Cases.Type)
		arms += len(n.Cases.Keys)
	}
	v.require(n, len(n.Arms) == arms, "it has the wrong count of arms")
	if n.Op == If {
		v.sameType(n, n.Args[0].Type, types.Bool)
	}
	v.open[n.ID] = n
	for _, arm := range n.Arms {
		v.list(arm, gives)
	}
	v.open[n.ID] = nil
}

func (v *verifier) call(n *Node, args []*Node, params []*types.Type, result *types.Type) {
	v.require(n, len(args) == len(params), "it has the wrong count of arguments")
	for i, arg := range args {
		v.sameType(n, arg.Type, params[i])
	}
	if n.Type != types.Never {
		v.sameType(n, n.Type, result)
	}
	v.require(n, n.Target == nil, "what it replaces is not settled")
	if n.IsReturnCall() && v.function != nil {
		v.sameType(n, result, v.result)
		v.require(n, !n.Lends, "it lends its location to a call that replaces it")
	}
}

func (v *verifier) operation(n *Node) {
	switch n.Op {
	case Copy:
		v.sameType(n, n.Type, n.Args[0].Type)
	case Convert:
		v.require(n, types.Converts(n.Args[0].Type, n.Type), "there is no such conversion")
	case Make:
		for i, arg := range n.Args {
			if n.Type.Kind() == types.KindStruct {
				v.sameType(n, arg.Type, n.Type.Fields()[i].Type)
			} else {
				v.sameType(n, arg.Type, n.Type.Elem())
			}
		}
	case Member:
		v.sameType(n, n.Type, n.Args[0].Type.Fields()[n.Index].Type)
	case MemberPointer:
		v.sameType(n, n.Type, types.Pointer(n.Args[0].Type.Elem().Fields()[n.Index].Type))
	case HeapAlloc:
		v.sameType(n, n.Type, types.Pointer(n.Args[0].Cells[0].Type()))
	case Load:
		v.sameType(n, n.Args[0].Type, types.Pointer(n.Type))
	case Store:
		v.sameType(n, n.Args[0].Type, types.Pointer(n.Args[1].Type))
	default:
		v.builtin(n)
	}
}

// builtin holds a call to the built-in's signature.
func (v *verifier) builtin(n *Node) {
	v.require(n, n.Builtin != nil && n.Builtin.Op == n.Op, "it has no built-in of its operation")
	signature := n.Builtin.Parsed()
	v.require(n, len(n.Args) >= signature.Required, "it has too few arguments")
	var deduced Deduced
	for i, arg := range n.Args {
		switch pattern := signature.Params[min(i, len(signature.Params)-1)].Pattern; pattern.Shape {
		case TypeArgument:
			deduced[pattern.Variable] = arg.Cells[0].Type()
		case AnyInteger:
			v.require(n, arg.Type.Kind() == types.KindInt, "an argument is no integer")
		case AnyValue, Shown:
		default:
			v.require(n, pattern.Match(arg.Type, &deduced), "an argument has the wrong shape")
			v.sameType(n, arg.Type, pattern.Fill(&deduced))
		}
	}
	// A built-in's own Check may find that a call gives nothing.
	if n.Builtin.Check == nil || n.Type != types.Void {
		v.sameType(n, n.Type, signature.Result.Fill(&deduced))
	}
}
