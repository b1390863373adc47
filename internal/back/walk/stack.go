package walk

import (
	"math"
	"unsafe"

	"doir/internal/rt/meter"
	"doir/internal/rt/value"
)

// firstStack is the cells that every evaluation starts with, so that its steps don't depend on earlier ones.
const firstStack = 256

// activation is the state of one Call, Run or Apply. Each has a stack of its own.
type activation struct {
	// stackEnd is the address of the last cell, which stays unused so that no pointer passes the end.
	stackEnd  uintptr
	depthLeft int64
	// at and atFrame are where a fault would be, as place.mark left them.
	at      *place
	atFrame uintptr
	stack   []value.Cell
	// handlers are the `try`s in progress, outermost first.
	handlers []handler
	caught   delivery
}

// activate starts an activation, and gives its first stack.
func (m *Machine) activate(depth int64) []value.Cell {
	stack := m.spareStack
	m.spareStack = nil
	if stack == nil {
		stack = make([]value.Cell, firstStack)
	}
	m.activation = activation{depthLeft: depth}
	m.setStack(stack)
	return stack
}

func depthOf(limits meter.Limits) int64 {
	if limits.Depth == 0 {
		return math.MaxInt64 / 2
	}
	return int64(limits.Depth)
}

func (m *Machine) setStack(stack []value.Cell) {
	m.stack, m.stackEnd = stack, uintptr(unsafe.Pointer(&stack[len(stack)-1]))
}

func (m *Machine) bottom() frame { return frame{unsafe.Pointer(&m.stack[0])} }

func (m *Machine) frameAt(address uintptr) frame {
	return frame{unsafe.Add(m.bottom().base, address-m.bottom().address())}
}

// firstFrame makes the frame of a call from outside, whose result goes to the bottom of the stack.
func (m *Machine) firstFrame(f *function, resultCells int, args []value.Cell) frame {
	if f.fromOutside == nil {
		f.fromOutside = &callSite{distance: slots(resultCells)}
	}
	site := f.fromOutside
	fp := m.makeRoom(m.bottom(), site.distance+f.size).push(site)
	copy(m.stack[resultCells+1:], args)
	return fp
}

// makeRoom grows the stack until it holds size bytes from a frame on, and gives the frame's new place.
func (m *Machine) makeRoom(fp frame, size slot) frame {
	if fp.address()+uintptr(size) <= m.stackEnd {
		return fp
	}
	offset := slot(fp.address() - m.bottom().address())
	count := max(2*len(m.stack), int((offset+size)/cellSize)+1)
	m.rt.Reserve(uint64(count), uint64(cellSize))
	grown := make([]value.Cell, count)
	m.rt.Track(unsafe.Pointer(&grown[0]), uintptr(slots(count)))
	copy(grown, m.stack)
	m.setStack(grown)
	return frame{unsafe.Add(m.bottom().base, offset)}
}
