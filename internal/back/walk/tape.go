package walk

import (
	"unsafe"

	"doir/internal/rt/value"
)

// A step is an indirect jump, and a processor predicts only a few thousand of those. Past that, nearly every step
// is a miss. So the integer work of large functions goes on a tape: commands, which one loop tells apart by
// conditional jumps. Steps and commands share the frame, and either may follow the other.

// commandKind is what a command does. The order is that of the tests in play, where the commonest take the fewest.
type commandKind uint8

// A kind that mentions y takes it from a second command, which is never run.
const (
	doMove commandKind = iota
	// doLoadBytes and doStoreBytes (of y) work on the tape's own memory.
	doLoadBytes
	// doWithin jumps unless x is at most the constant y.
	doWithin
	doStoreBytes
	// doMoveTwo is a move that makes the following one too.
	doMoveTwo
	doJump

	// doSum gives x times link, plus y.
	doSum
	// doEqual, doLess and doNoBits compare x with y, and jump if the outcome is that of jumpsIf.
	doEqual
	doLess
	doNoBits
	doLoad
	doLoadCell
	doStore

	doAnd
	doOr
	doXor
	doMultiply
	doShiftLeft
	doShiftRight
	doShiftRightUnsigned

	doCall
	doGive
	doGiveNothing
	// doSpend spends x of the fuel, and jumps unless that was too much.
	doSpend
	doDispatch
	doMoveCell
	// doExit leaves the tape.
	doExit
)

// command is a statement on a tape. It is small, and the next one to run nearly always follows it,
// since a large program's commands come from the second level of the cache.
type command struct {
	x    term
	kind commandKind
	// form is the number that an access moves, the width of an operation's result, or a comparison's jumpsIf.
	form uint8
	// to is the slot of the result, in words.
	to uint16
	// link is how many commands a jump goes forwards, or else the index of an aside.
	link int32
}

const (
	commandSize = int(unsafe.Sizeof(command{}))
	wordSize    = slot(unsafe.Sizeof(uint64(0)))
)

func (c *command) plus(count int32) *command {
	return (*command)(unsafe.Add(unsafe.Pointer(c), int(count)*commandSize))
}

func (c *command) result(fp frame) *uint64 { return fp.word(slot(c.to) * wordSize) }

func (c *command) resultCell(fp frame) *value.Cell { return fp.cell(slot(c.to) * wordSize) }

func (c *command) jumpsIf() bool { return c.form != 0 }

// after gives the command that follows a comparison.
func (c *command) after(holds bool) *command {
	if holds == c.jumpsIf() {
		return c.plus(c.link)
	}
	return c.plus(2)
}

// aside is what a command seldom reads, or few have.
type aside struct {
	// slow is where the command leaves the tape: a step that does whatever it has not.
	slow    step
	site    *callSite
	callee  *function
	targets []position
	access  tapeAccess
}

// position is a command's distance from the end of its tape, which grows at its start. Zero is none.
type position int32

// tape holds a machine's commands. They move when it grows, which it cannot while it plays.
type tape struct {
	commands []command
	first    position
	asides   []aside
	// memory is the global that holds the pointer of every doLoadBytes and doStoreBytes.
	memory *value.Cell
}

func (t *tape) at(p position) *command { return &t.commands[len(t.commands)-int(p)] }

// add puts some commands before all others.
func (t *tape) add(commands ...command) position {
	if len(t.commands)-int(t.first) < len(commands) {
		grown := make([]command, 2*len(t.commands)+len(commands))
		copy(grown[len(grown)-len(t.commands):], t.commands)
		t.commands = grown
	}
	t.first += position(len(commands))
	copy(t.commands[len(t.commands)-int(t.first):], commands)
	return t.first
}

// keep gives the link to an aside.
func (t *tape) keep(a aside) int32 {
	t.asides = append(t.asides, a)
	return int32(len(t.asides) - 1)
}
