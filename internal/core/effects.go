package core

import (
	"doir/internal/syntax"
	"doir/types"
)

// Effects is a set of things that a node may do besides giving its result.
type Effects uint8

// The effects.
const (
	// Faults: it may fault, or never end.
	Faults Effects = 1 << iota
	// Reads: its result depends on memory that can change.
	Reads
	// Writes: it changes memory.
	Writes
	// Frees: it may end the life of memory.
	Frees
	// Allocates: its result has an identity of its own.
	Allocates
	// World: input, output or `terminate`. Compile time never does it.
	World

	// Anything is what a call may do, unless its body says otherwise.
	Anything = Faults | Reads | Writes | Frees | Allocates | World
	// Observable is the effects that keep a node whose result is unused.
	Observable = Faults | Writes | Frees | World
)

// Has reports whether e holds any of the others.
func (e Effects) Has(others Effects) bool { return e&others != 0 }

// EffectsOf is the one place that decides what a node itself may do. It leaves out what a region holds,
// and that Exit and Return transfer control. Running out of steps, depth or memory is not counted.
func EffectsOf(n *Node) Effects {
	switch n.Op {
	case Const, Param, Copy, Block, If, Exit, Return, Member, Offset, IsNull, UnionIs:
		return 0
	case Loop, UnionGet:
		return Faults
	case Call, CallValue, Recur:
		return Anything
	case Convert:
		// A conversion to a union is made in two steps, so only this one reads memory.
		if n.Args[0].Type.IsBytes() && n.Type == types.String {
			return Faults | Reads
		}
		return 0
	case Make:
		if n.Type.Kind() != types.KindStruct {
			return Allocates
		}
		return 0
	case StackAlloc, HeapAlloc:
		if len(n.Args) > 1 {
			return Allocates | Faults
		}
		return Allocates
	case MemberPointer:
		return accessEffects(n.Args[0], Reads)
	case Load:
		return Reads | accessEffects(n.Args[0], 0)
	case Store:
		return Writes | accessEffects(n.Args[0], 0)
	}
	if n.Builtin.Refine != nil {
		return n.Builtin.Refine(n)
	}
	return n.Builtin.Effects
}

// accessEffects says that using a pointer may fault, unless it is plainly a live stack slot.
func accessEffects(pointer *Node, also Effects) Effects {
	if SlotOf(pointer) != nil {
		return 0
	}
	return Faults | also
}

// SlotOf gives the `stack.alloc` of one element that a pointer is, or points to a member of. Else it is nil.
func SlotOf(pointer *Node) *Node {
	for pointer.Op == MemberPointer {
		pointer = pointer.Args[0]
	}
	if pointer.Op == StackAlloc && len(pointer.Args) == 1 {
		return pointer
	}
	return nil
}

// Deferred reports whether the program asks for the node not to be evaluated at compile time.
func (n *Node) Deferred() bool { return n.Modifiers.Has(syntax.NoComptime) }
