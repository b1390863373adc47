package value

import (
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// Global is the static memory of one `data.alloc`. Each run has its own contents.
type Global struct {
	// Name is that of the register that the allocation is bound to.
	Name  string
	Elem  *types.Type
	Count int64
	// Array tells `data.alloc.array(T, 1)` from `data.alloc(T)`.
	Array bool
}

// Address gives the constant that stands for the global in every run. Call it once.
func (g *Global) Address() Cell {
	return Pointer(&Object{about: &about{storage: globalName, global: g, length: uint64(g.Count)}})
}

// Direct gives a pointer that equals p and, if p is the address of a global, takes the fast path in this run.
func (rt *Runtime) Direct(p Cell) Cell {
	if object := p.Object(); object != nil && object.about.storage == globalName && !rt.Comptime {
		p.Ref = Pointer(rt.contents(object.about.global)).Ref
	}
	return p
}

func (rt *Runtime) contents(g *Global) *Object {
	if rt.Comptime {
		panic(fault.Effectf("uses a global variable"))
	}
	object := rt.globals[g]
	if object == nil {
		object = NewAllocator(g.Elem).allocate(rt, g.Count, inGlobal)
		object.about = &about{storage: inGlobal, global: g}
		if rt.globals == nil {
			rt.globals = map[*Global]*Object{}
		}
		rt.globals[g] = object
	}
	return object
}
