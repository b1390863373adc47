package walk

import (
	"unsafe"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// instrKind is what an instruction does. Brackets list its args.
type instrKind uint8

const (
	// dropped does nothing.
	dropped instrKind = iota
	// compute applies a primitive.
	compute
	// parameter and variable are slots that a set may change.
	parameter
	variable
	// get [part of a variable] is what that holds now. It is a copy only if a set can come before a use.
	get
	// set [x] writes to a part of its variable.
	set
	// mark and loopStart place a label, and loopEnd follows the last instruction of a loop.
	mark
	loopStart
	loopEnd
	jump
	// branch [condition] jumps if the condition is false.
	branch
	// dispatch [word] jumps to one of the labels of its table.
	dispatch
	// guard [lifetime] begins a `try`, whose handler is at the label.
	guard
	// leave [x] returns, and leave [constant word, cell] returns a pair.
	leave
)

// instr is an instruction, and the value that it gives.
type instr struct {
	kind    instrKind
	effects core.Effects
	// nested says that the instruction is evaluated inside its only user.
	nested bool
	// aliased marks a get that is no copy.
	aliased bool
	// stored says that a variable was set to the value. Its operands may well be gone after that.
	stored bool
	// onTape says that the instruction should be a command, if it has one.
	onTape bool
	// number is a variable's place in a variableSet, or 0.
	number uint8
	// position is the place in the list, and lastUse the last place where the value is needed.
	position, lastUse int32
	// nextSet is a variable's next set, as a backward pass goes, and so its first one afterwards.
	nextSet int32
	uses    int32
	// work is the cost of the code before the instruction, which says how many steps a loop's pass is.
	work int32
	// cell is where a set writes in its variable.
	cell int32
	slot slot
	typ  *types.Type
	args []operand
	prim *primitive
	node *core.Node
	// variable is what a set writes to.
	variable *instr
	label    *label
	*detail
}

// detail is what few instructions need.
type detail struct {
	native value.Native
	access *access
	bytes  *byteAccess
	catch  *catch
	table  *jumpTable
	// address is what a member's pointer points to.
	address *address
	// parts are the values that a variable was made of, if nothing else sets it.
	parts []operand
}

// label is a place to jump to.
type label struct {
	// firstJump is nil until something jumps here.
	firstJump *instr
	// start places the head of a loop, and leading is the branch that the loop begins with, if it does.
	start, leading *instr
	// leads is the head of the loop whose leading branch jumps here.
	leads *label
	// stale is the last value that was traced here on a path where its variable may not hold it.
	stale *instr
	// to is set by the linker.
	to successor
}

// operand is a constant, or the whole or a part of an instruction's value.
// If its type has no cells it is neither.
type operand struct {
	def      *instr
	constant *value.Cell
	typ      *types.Type
	cell     int
}

var nothing = operand{typ: types.Void}

// noIndex is the zero in every frame's header.
var noIndex = operand{def: &instr{kind: parameter, typ: types.I64}, typ: types.I64}

func (in *instr) value() operand {
	if in.typ.Cells() == 0 {
		return operand{typ: in.typ}
	}
	return operand{def: in, typ: in.typ}
}

// runsAt gives the position of the statement that the instruction is, or is nested in.
func (in *instr) runsAt() int32 {
	if in.nested {
		return in.lastUse
	}
	return in.position
}

// isVariable reports whether sets may change the value.
func (in *instr) isVariable() bool { return in.kind == variable || in.kind == parameter }

// part gives the value of a type that starts at a cell of x.
func (x operand) part(cell int, t *types.Type) operand {
	switch {
	case t.Cells() == 0:
		return operand{typ: t}
	case x.constant != nil:
		return operand{constant: &x.cells()[cell], typ: t}
	}
	return operand{def: x.def, typ: t, cell: x.cell + cell}
}

// as gives the same cells another type.
func (x operand) as(t *types.Type) operand {
	x.typ = t
	return x
}

func (x operand) cells() []value.Cell { return unsafe.Slice(x.constant, x.typ.Cells()) }

func (x operand) slot() slot { return x.def.slot + slots(x.cell) }

func (x operand) isNested() bool { return x.def != nil && x.def.nested }

func (x operand) inSlot() bool { return x.def != nil && !x.def.nested }

func (x operand) isWord(word uint64) bool { return x.constant != nil && x.constant.Word == word }

// isWhole reports whether x is all of an instruction's value.
func (x operand) isWhole() bool { return x.def != nil && x.typ.Cells() == x.def.typ.Cells() }

// madeBy reports whether x is the result of a primitive.
func (x operand) madeBy(prim *primitive) bool {
	return x.def != nil && x.def.kind == compute && x.def.prim == prim
}

// primitive builds the closures of one operation, one for each thing that can be done with its result.
// Only assign is always there. Most primitives are generated: see the tables in gen.
type primitive struct {
	word  func(*linker, *instr) wordExpr
	float func(*linker, *instr) floatExpr
	cell  func(*linker, *instr) cellExpr
	// assign writes the result, if there is one, to a slot.
	assign func(l *linker, in *instr, to slot, next step) step
	// give returns the result.
	give   func(*linker, *instr) step
	branch func(l *linker, in *instr, yes, no step) step
	// repeat spends a loop's fuel, and then branches.
	repeat func(*linker, *instr, *loop) step
	// count adds to the slot that is the first operand, and then does as repeat does.
	count func(l *linker, in, add *instr, lp *loop) step
	// update combines its operand into memory that is writable, and else goes to slow.
	update func(l *linker, in *instr, a *access, slow, next step) step

	form form
	// needsSlots says that no operand may be nested.
	needsSlots bool
}

func (p *primitive) isExpression() bool { return p.word != nil || p.float != nil || p.cell != nil }
