package value

import (
	"errors"
	"unsafe"

	"doir/types"
)

// Referring is the kinds of value that have an identity.
var Referring = []types.Kind{types.KindPointer}

// IsStatic reports whether a value refers only to static data, so that it can be a constant as it is.
func IsStatic(t *types.Type, cells []Cell) bool {
	static := true
	Scalars(t, cells, Referring, func(t *types.Type, c *Cell) {
		if root, _ := rootOf(*c, t.Elem()); root != nil && !root.isStatic() {
			static = false
		}
	})
	return static
}

func (o *Object) isStatic() bool {
	storage := o.about.storage
	return storage == readOnly || storage == literal || storage == globalName
}

// rootOf gives the allocation that a pointer points into, and the type of its elements.
func rootOf(p Cell, elem *types.Type) (*Object, *types.Type) {
	object := p.Object()
	if object != nil && object.about.storage == memberView {
		return object.about.root, object.about.rootElem
	}
	return object, elem
}

// Freeze turns all memory that a value reaches into read-only static data.
// The error completes the sentence "the result …".
func Freeze(t *types.Type, cells []Cell) error {
	type run struct {
		elem  *types.Type
		cells []Cell
	}
	var problem error
	// A work list, since a linked list may be a million long.
	pending := []run{{t, cells}}
	visit := func(t *types.Type, c *Cell) {
		root, elem := rootOf(*c, t.Elem())
		if root == nil || root.isStatic() {
			return
		}
		if err := root.freeze(); err != nil {
			problem = err
		} else if elem.Holds(Referring...) {
			pending = append(pending, run{elem, unsafe.Slice((*Cell)(root.Data), int(root.Readable)*elem.Cells())})
		}
	}
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for size := next.elem.Cells(); len(next.cells) > 0; next.cells = next.cells[size:] {
			Scalars(next.elem, next.cells[:size], Referring, visit)
		}
	}
	return problem
}

func (o *Object) freeze() error {
	switch a := o.about; {
	case a.storage == freed:
		return errors.New("points to memory that was freed")
	case a.storage == returned, a.storage == lateOnStack && a.lifetime.ended:
		return errors.New("points to stack memory whose function has returned")
	}
	o.Readable, o.Writable, o.about = o.length(), 0, &shared[readOnly]
	return nil
}
