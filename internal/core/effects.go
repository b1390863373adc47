package core

import (
	"fmt"

	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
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
	if n.Safe {
		return possibleEffects(n) &^ Faults
	}
	return possibleEffects(n)
}

func possibleEffects(n *Node) Effects {
	switch own := n.Op.Info().Effects; {
	case own != nil:
		return own(n)
	case n.Builtin == nil:
		panic(fmt.Sprintf("a node of `%s` has no built-in", n.Op))
	case n.Builtin.Refine != nil:
		return n.Builtin.Refine(n)
	}
	return n.Builtin.Effects
}

func always(effects Effects) func(*Node) Effects { return func(*Node) Effects { return effects } }

// conversionEffects relies on a conversion to a union being made in two steps, so that only the one from `u8*` reads memory.
func conversionEffects(n *Node) Effects {
	if n.Args[0].Type.IsBytes() && n.Type == types.String {
		return Faults | Reads
	}
	return 0
}

func makingEffects(n *Node) Effects {
	if n.Type.Kind() == types.KindStruct {
		return 0
	}
	return Allocates
}

func allocationEffects(n *Node) Effects {
	if len(n.Args) > 1 && !isSmallCount(n.Args[1]) {
		return Allocates | Faults
	}
	return Allocates
}

func isSmallCount(count *Node) bool {
	const small = 1 << 16
	return count.IsConst() && uint64(value.Count(count.Type, count.Cells[0])) <= small
}

// accessing says that using a pointer may fault, and then has further effects, unless it is plainly a variable.
func accessing(own, further Effects) func(*Node) Effects {
	return func(n *Node) Effects {
		if SlotOf(n.Args[0]) != nil || IsGlobal(n.Args[0]) {
			return own
		}
		return own | further | Faults
	}
}

// IsGlobal reports whether a pointer is the constant address of a `data.alloc`, or of its first element.
func IsGlobal(pointer *Node) bool {
	if !pointer.IsConst() || pointer.Cells[0].Word != 0 {
		return false
	}
	static, ok := value.StaticOf(pointer.Type, pointer.Cells[0])
	return ok && static.Type == pointer.Type && static.Global() != nil && static.Global().Count > 0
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
