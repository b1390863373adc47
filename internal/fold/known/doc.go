// Package known is the folder's one model of what is known at a point in a function.
//
// A State has four parts, and each says less the emptier it is:
//
//	facts    what branches have shown of registers: a constant, a comparison's outcome, a union's members, an integer's bounds
//	owned    the shape and the items of each allocation that has not escaped
//	named    items of globals and of escaped allocations, until a write that may reach them
//	reads    the result of any other read, until the next write
//
// An item is a register or a constant. The code that makes and changes memory is always written out, so
// real memory is never behind the model, and forgetting is always safe. Later passes drop what nothing reads.
//
// The rule for escapes: an owned allocation is referred to only by registers that the model sees through
// (its pointers, and the structs and unions made of them), and by known items of other owned allocations.
// Whatever would break that, such as a call, a store to other memory, or forgetting an item, makes it escape,
// along with all that it holds. So nothing but a plain access can change owned memory.
//
// The join: where ways meet, what they agree on is kept, and what the other items referred to escapes.
// Of unions that differ, it keeps the members that they may hold.
//
// States are persistent, so a branch copies nothing, and a join takes time for what differs.
package known
