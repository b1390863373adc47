package flow

import "doir/internal/core"

// Exposure says how far the address of some stack memory gets. A higher one includes the lower.
type Exposure uint8

// The exposures.
const (
	// Variable is one element that is only loaded and stored, whole or by its members. It needs no address.
	Variable Exposure = iota
	// Indexed memory has an address, which is printed, or from which others are worked out and used on the spot.
	Indexed
	// Escaped memory has an address that may be kept, so its lifetime matters.
	Escaped
)

// Escapes has the exposure of each `stack.alloc` in some code that is not a Variable.
type Escapes map[*core.Node]Exposure

// EscapesIn looks at every use of stack memory in a list.
func EscapesIn(list []*core.Node) Escapes {
	escapes := Escapes{}
	// derived gives the allocation of a pointer at the end of a long chain, so that each link is followed once.
	derived := map[*core.Node]*core.Node{}
	core.Walk(list, func(n *core.Node) {
		if n.Op == core.StackAlloc && len(n.Args) > 1 {
			escapes[n] = max(escapes[n], Indexed)
		}
		for i, arg := range n.Args {
			alloc := arg
			if derives(arg.Op) {
				alloc = derived[arg]
			}
			if alloc == nil || alloc.Op != core.StackAlloc {
				continue
			}
			if i == 0 && derives(n.Op) {
				derived[n] = alloc
			}
			if exposure := exposureBy(n, i); exposure > escapes[alloc] {
				escapes[alloc] = exposure
			}
		}
	})
	return escapes
}

func derives(op core.Op) bool {
	return op == core.MemberPointer || op == core.Offset || op == core.Copy
}

func exposureBy(user *core.Node, operand int) Exposure {
	switch op := user.Op; {
	case user.Builtin != nil && user.Builtin.Prints:
		return Indexed
	case operand > 0:
		return Escaped
	case op == core.Load || op == core.Store || op == core.MemberPointer || op == core.Copy:
		return Variable
	case op == core.Offset:
		return Indexed
	}
	return Escaped
}
