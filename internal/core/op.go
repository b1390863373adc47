package core

import "fmt"

// Op is what a Node does. Brackets list its Args.
type Op uint8

// The operations.
const (
	Const Op = iota
	Param
	// Copy [x] is x, which the checker must not look through.
	Copy
	// Convert [x] is an implicit conversion to the node's type.
	Convert
	// Make [items…] is a struct, a new collection, or for a pointer type a new read-only array.
	Make

	// Block runs its one arm, and If [bool] the first or the second of two. An arm that runs off its end
	// gives void, which is then the region's type. Loop runs its arm again and again.
	Block
	If
	Loop
	// Switch [selector] runs the arm that its Cases pick, as If does. It has one for each key, and a last one.
	Switch
	// Try [E] runs its arm. It gives what is thrown if that is an E, and else void. No Exit has it as its Target.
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

	// The rest are built-ins that a back end may do by itself on the types that fit a machine word.
	// On other types it treats them as Native.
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
	// Native [args…] runs the library's implementation of its Builtin.
	Native

	// OpCount counts the operations.
	OpCount
)

// Operation is what all nodes of one Op have in common.
type Operation struct {
	Name string
	// Least and Most bound its operands.
	Least, Most int
	// Arms counts its lists. It is zero for what is no region. A Switch has one more for each key.
	Arms int
	// Effects says what a node may do. It is nil where the node's Builtin says that.
	Effects func(n *Node) Effects
	// Commutes says that its two operands may change places.
	Commutes bool
}

// Unbounded is the Most of an operation that takes any number of operands.
const Unbounded = 1<<31 - 1

var operations [OpCount]Operation

// The table refers to functions that use it, so as an initialiser it would be a cycle.
func init() {
	pure, calls := always(0), always(Anything)
	operations = [OpCount]Operation{
		Const:   {Name: "const", Effects: pure},
		Param:   {Name: "param", Effects: pure},
		Copy:    {Name: "copy", Least: 1, Most: 1, Effects: pure},
		Convert: {Name: "convert", Least: 1, Most: 1, Effects: conversionEffects},
		Make:    {Name: "make", Most: Unbounded, Effects: makingEffects},

		Block:  {Name: "block", Arms: 1, Effects: pure},
		If:     {Name: "if", Least: 1, Most: 1, Arms: 2, Effects: pure},
		Loop:   {Name: "loop", Arms: 1, Effects: always(Faults)},
		Switch: {Name: "switch", Least: 1, Most: 1, Arms: 1, Effects: pure},
		Try:    {Name: "try", Least: 1, Most: 1, Arms: 1, Effects: pure},
		Throw:  {Name: "throw", Least: 2, Most: 2},
		Exit:   {Name: "exit", Least: 1, Most: 1, Effects: pure},
		Return: {Name: "return", Least: 1, Most: 1, Effects: pure},

		Call:      {Name: "call", Most: Unbounded, Effects: calls},
		CallValue: {Name: "call.value", Least: 1, Most: Unbounded, Effects: calls},
		Recur:     {Name: "recur", Most: Unbounded, Effects: calls},

		Member:        {Name: "member", Least: 1, Most: 1, Effects: pure},
		MemberPointer: {Name: "member.pointer", Least: 1, Most: 1, Effects: accessing(0, Reads)},
		StackAlloc:    {Name: "stack.alloc", Least: 1, Most: 2, Effects: allocationEffects},
		HeapAlloc:     {Name: "heap.alloc", Least: 1, Most: 2, Effects: allocationEffects},
		Load:          {Name: "load", Least: 1, Most: 1, Effects: accessing(Reads, 0)},
		Store:         {Name: "store", Least: 2, Most: 2, Effects: accessing(Writes, 0)},
		Offset:        {Name: "offset", Least: 2, Most: 2, Effects: pure},
		IsNull:        {Name: "is.null", Least: 1, Most: 1, Effects: pure},

		UnionIs:  {Name: "union.is", Least: 2, Most: 2, Effects: pure},
		UnionGet: {Name: "union.get", Least: 2, Most: 2, Effects: always(Faults)},

		ListLength: unary("list.length"),
		ListGet:    binary("list.get"),
		ListSet:    {Name: "list.set", Least: 3, Most: 3},

		Add: commutative("add"), Subtract: binary("subtract"), Multiply: commutative("multiply"),
		Divide: binary("divide"), Remainder: binary("remainder"), Min: commutative("min"), Max: commutative("max"),
		Negate: unary("negate"), Abs: unary("abs"), Sqrt: unary("sqrt"),
		And: commutative("and"), Or: commutative("or"), Xor: commutative("xor"), Not: unary("not"),
		ShiftLeft: binary("shift.left"), ShiftRight: binary("shift.right"),
		Less: binary("less"), LessEqual: binary("less_equal"), Greater: binary("greater"), GreaterEqual: binary("greater_equal"),
		Equal: commutative("equal"), NotEqual: commutative("not_equal"),
		Cast: binary("cast"),

		Native: {Name: "native", Most: Unbounded},
	}
}

func unary(name string) Operation  { return Operation{Name: name, Least: 1, Most: 1} }
func binary(name string) Operation { return Operation{Name: name, Least: 2, Most: 2} }

func commutative(name string) Operation {
	return Operation{Name: name, Least: 2, Most: 2, Commutes: true}
}

// Info gives an operation's row of the table.
func (op Op) Info() *Operation { return &operations[op] }

func (op Op) String() string {
	if op >= OpCount {
		return fmt.Sprintf("operation %d", op)
	}
	return operations[op].Name
}
