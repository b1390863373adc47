package core

import "strings"

// Op is what a Node does. Brackets list its Args.
type Op uint8

// The operations.
const (
	Const Op = iota
	Param
	// Copy [x] is x, which the checker must not look through.
	Copy
	// Convert [x] is an implicit conversion to the node's type. See value.Converter.
	Convert
	// Make [items…] is a struct, a new collection, or for a pointer type a new read-only array.
	Make

	// Block runs its Body, and If [bool] one of its two lists. A list that runs off its end
	// gives void, which is then the region's type. Loop runs its Body again and again.
	Block
	If
	Loop
	// Try [E] runs its Body. It gives what is thrown if that is an E, and else void. No Exit has it as its Target.
	Try
	// Throw [x, origin]. If the origin is a Try that caught something, x takes the place and calls of that.
	// Otherwise the origin is a constant. Its type is Never.
	Throw
	// Exit [x] leaves the region Target, whose result is x. Its type is Never.
	Exit
	// Return [x] leaves the function. Its type is Never.
	Return
	// Call [args…] calls Func. If its type is Never, it is a fault to come back.
	Call
	// CallValue [function, args…] calls through a register. Null is a fault, and so is coming back from a `terminating` function.
	CallValue
	// Recur [args…] calls the enclosing Frame Target again. None is left in a Body.
	Recur

	// Member [struct] is member Index of a struct value.
	Member
	// MemberPointer [pointer] points to member Index. It faults unless the pointer points to a struct.
	MemberPointer
	// StackAlloc and HeapAlloc [T] or [T, count] give zeroed memory. The count is any integer.
	StackAlloc
	HeapAlloc
	// Load [pointer].
	Load
	// Store [pointer, x].
	Store
	// Offset [pointer, any integer] never faults.
	Offset
	// IsNull [pointer].
	IsNull
	// UnionIs and UnionGet [union, T], where T is a member. UnionGet faults on another.
	UnionIs
	UnionGet
	// ListLength [list], ListGet [list, any integer] and ListSet [list, any integer, x].
	ListLength
	ListGet
	ListSet

	// The rest are built-ins that the walker has closures of its own for, on the types that fit
	// a machine word. On other types it treats them as Native.
	Add
	Subtract
	Multiply
	Divide
	Remainder
	Min
	Max
	Negate
	Abs
	Sqrt
	And
	Or
	Xor
	Not
	ShiftLeft
	ShiftRight
	Less
	LessEqual
	Greater
	GreaterEqual
	Equal
	NotEqual
	// Cast [x, T].
	Cast

	// Native [args…] runs what Builtin.Bind gives.
	Native
)

var opNames = strings.Fields(`const param copy convert make block if loop try throw exit return call call.value recur
	member member.pointer stack.alloc heap.alloc load store offset is.null union.is union.get list.length list.get list.set
	add subtract multiply divide remainder min max negate abs sqrt and or xor not shift.left shift.right
	less less_equal greater greater_equal equal not_equal cast native`)

func (op Op) String() string { return opNames[op] }
