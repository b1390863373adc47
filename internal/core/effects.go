package core

import (
	"doir/internal/syntax"
	"doir/internal/types"
	"doir/internal/value"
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
	case Const, Param, Copy, Block, If, Try, Exit, Return, Member, Offset, IsNull, UnionIs:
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
		if len(n.Args) > 1 && !isSmallCount(n.Args[1]) {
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

func isSmallCount(count *Node) bool {
	const small = 1 << 16
	return count.IsConst() && uint64(value.Count(count.Type, count.Cells[0])) <= small
}

// accessEffects says that using a pointer may fault, unless it is plainly a variable.
func accessEffects(pointer *Node, also Effects) Effects {
	if SlotOf(pointer) != nil || IsGlobal(pointer) {
		return 0
	}
	return Faults | also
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

// Summaries says what calls of functions may do, going by their checked bodies.
type Summaries map[*Func]Effects

// Of is EffectsOf, but looks into the function that a node calls.
func (s Summaries) Of(n *Node) Effects {
	if n.Op != Call {
		return EffectsOf(n)
	}
	if n.Func.Host != nil && n.Type != types.Never {
		return n.Func.Host.Effects
	}
	effects, known := s[n.Func]
	if known {
		return effects
	}
	if n.Func.Body == nil || n.Type == types.Never {
		return Anything
	}
	// A call that is met again on the way may never end.
	s[n.Func] = Anything
	Walk(n.Func.Body.Nodes, func(inner *Node) {
		if inner.Op != Load && inner.Op != Store || SlotOf(inner.Args[0]) == nil {
			effects |= s.Of(inner)
		}
	})
	s[n.Func] = effects
	return effects
}
