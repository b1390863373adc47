package walk

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// function is one machine's code for a body.
type function struct {
	entry step
	// start is where the tape does what entry does, if it does.
	start position
	// calledFromTape says that a command calls the function.
	calledFromTape bool
	// size is the frame's, with the arguments of the calls that it makes.
	size   slot
	weight int64
	// source is nil for a body that is run once.
	source *core.Func
	body   *core.Body
	result *types.Type
	occupancy
	// fromOutside stands for the site of each call that no code makes.
	fromOutside *callSite
	// isUnusual says that a call through a value has to look at the modifiers.
	isUnusual bool
}

// uncompiled is a size that no stack has room for, so that a call needs no other test for it.
const uncompiled = ^slot(0) >> 2

// An instruction is one unit of work, and a call of the library or an allocation nativeWork more.
const workPerStep, nativeWork = 16, 48

// weightOf gives the steps that one pass over some code costs.
func weightOf(work int32) int64 { return 1 + int64(work)/workPerStep }

func (m *Machine) function(source *core.Func) *function {
	f := m.functions[source]
	if f == nil {
		if m.functions == nil {
			m.functions = map[*core.Func]*function{}
		}
		f = &function{size: uncompiled, source: source, result: source.Result}
		f.isUnusual = source.Modifiers.Has(syntax.NoComptime | syntax.Terminating)
		m.functions[source] = f
	}
	return f
}

// prepare compiles a function, unless that is done.
func (m *Machine) prepare(f *function) {
	if f.entry != nil {
		return
	}
	if f.body == nil {
		f.body = m.bodyOf(f.source)
	}
	c := m.spareCompiler
	m.spareCompiler = nil
	if c == nil {
		c = &compiler{lowerer: lowerer{arena: new(arena)}}
	}
	c.compile(m, f)
	if cap(c.code) <= spareInstructions && cap(c.notes) <= spareInstructions {
		m.spareCompiler = c
	}
}

func (m *Machine) bodyOf(f *core.Func) *core.Body {
	if f.Host != nil {
		return hostBody(f)
	}
	if fault := m.unimplemented(f); fault != nil {
		panic(fault)
	}
	body, err := m.code.Body(f)
	if err != nil {
		panic(fault.Abort{Err: err})
	}
	return body
}

// spareInstructions is the size of the largest compiler whose memory is kept for the next function.
const spareInstructions = 1024

// compiler is the state of the passes over one function.
type compiler struct {
	lowerer
	linker linker
	nester nester
}

func (c *compiler) compile(m *Machine, f *function) {
	c.lowerFunction(m, f)
	m.chooseTape(f, c.code)
	code := c.nester.nest(c.code)
	size := lay(code, c.parameterEnd)
	f.occupancy = occupancyOf(code, size)
	c.linker = linker{m: m, function: f, distance: size, size: size}
	entry := c.linker.link(code)
	f.entry, f.start, f.size, f.weight = entry.step, entry.start, c.linker.size, weightOf(c.work)
}
