package walk

import (
	"context"
	"runtime"
)

// Closures are faster while the processor can predict them, so a tape is only for code that is too large for that.
// The sizes are in instructions, of which about three make a step.
const (
	largeProgram  = 20_000
	largeFunction = 1000
	largeLoop     = 300
	// Leaving the tape and coming back costs two steps, so at most one operation in so many may lack a command.
	operationsPerExit = 5
)

// hasTape holds for the processors that read a word at any address, with its lowest byte first.
const hasTape = runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64"

type tapingAll struct{}

// TapingAll gives a context for a run that uses a tape however small the program is, so that tests reach it.
func TapingAll(ctx context.Context) context.Context {
	return context.WithValue(ctx, tapingAll{}, true)
}

// IsTapingAll reports whether a context comes from TapingAll.
func IsTapingAll(ctx context.Context) bool { return ctx.Value(tapingAll{}) != nil }

// chooseTape marks the instructions of a function that should be commands.
func (m *Machine) chooseTape(f *function, code []*instr) {
	m.compiled += len(code)
	switch {
	case !hasTape:
	case m.TapesAll:
		// Some loops stay closures, since the borders need tests too.
		tapeExceptLoops(code, func(start, end int) bool { return (end-start)%4 == 0 })
	case m.compiled < largeProgram:
	case len(code) >= largeFunction || f.calledFromTape && !callsItself(f, code):
		tapeWhereItPays(code)
	}
}

// callsItself finds the functions that are as tight as a small loop.
func callsItself(f *function, code []*instr) bool {
	for _, in := range code {
		if in.prim == &opCall && in.node.Func == f.source {
			return true
		}
	}
	return false
}

func tapeWhereItPays(code []*instr) {
	// The surplus of some code is the difference of those at its ends. It is negative if there are too many exits.
	surplus := make([]int32, len(code)+1)
	for i, in := range code {
		surplus[i+1] = surplus[i] + in.tapeSurplus()
	}
	if surplus[len(code)] >= 0 {
		tapeExceptLoops(code, func(start, end int) bool { return end-start < largeLoop || surplus[end] < surplus[start] })
	}
}

func tapeExceptLoops(code []*instr, spares func(start, end int) bool) {
	for i := len(code) - 1; i >= 0; i-- {
		if in := code[i]; in.kind == loopEnd && spares(int(in.label.start.position), i) {
			i = int(in.label.start.position)
		} else {
			in.onTape = true
		}
	}
}

func (in *instr) tapeSurplus() int32 {
	switch {
	case in.kind != compute:
		return 0
	case in.hasCommand():
		return 1
	}
	return 1 - operationsPerExit
}

// hasCommand reports whether a tape can do an instruction, given operands that are terms.
func (in *instr) hasCommand() bool {
	if in.kind != compute {
		return in.kind != guard
	}
	_, operates := tapeOperations[in.prim]
	_, compares := tapeComparisons[in.prim]
	_, loads := tapeLoads[in.prim]
	_, stores := tapeStores[in.prim]
	return operates || compares || loads || stores || in.prim == &opLoadCell || in.prim == &opWrap || in.prim == &opCall
}

// takesOnTape reports whether an instruction on a tape is better off with another nested in it.
func (in *instr) takesOnTape(def *instr) bool {
	switch {
	case def.kind != compute || def.uses != 1:
		return false
	case in.kind == set || in.prim == &opCall:
		// The operand is worked out straight into its place.
		return true
	case in.kind == branch && def.prim.branch != nil:
		return true
	}
	if _, _, isScaled := def.asScaled(); isScaled && in.adds() {
		_, _, othersAreTerms := termsOf(in.args...)
		return othersAreTerms && def.typ.Bits() >= in.typ.Bits()
	} else if _, isTerm := def.asTerm(); !isTerm {
		return !in.hasCommand() && !def.hasCommand()
	} else if in.prim != &opWrap {
		return true
	}
	// A cast has a command only as a term.
	def.nested = true
	_, stillTerm := in.asTerm()
	def.nested = false
	return stillTerm
}
