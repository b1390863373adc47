package value

import (
	"errors"

	"doir/internal/rt/types"
)

// Referring is the kinds of value that have an identity.
var Referring = []types.Kind{types.KindPointer, types.KindList, types.KindMap, types.KindSet}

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
	return storage == readOnly || storage == readOnlyList || storage == literal || storage == globalName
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
	var problem error
	// A work list, since a linked list may be a million long.
	var pending []Static
	visit := func(t *types.Type, c *Cell) {
		if next, ok := StaticOf(t, *c); ok && !next.object.isStatic() {
			if err := next.object.freeze(); err != nil {
				problem = err
			} else {
				pending = append(pending, next)
			}
		}
	}
	for Scalars(t, cells, Referring, visit); len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		next.Scalars(Referring, visit)
	}
	return problem
}

// MakeStatic is Freeze for just one live allocation or collection. All that it refers to has to follow.
func (o *Object) MakeStatic() { _ = o.freeze() }

func (o *Object) freeze() error {
	switch a := o.about; {
	case a.storage == inList:
		o.Writable, o.about = 0, &shared[readOnlyList]
		return nil
	case a.storage == freed:
		return errors.New("points to memory that was freed")
	case a.storage == returned, a.storage == lateOnStack && a.lifetime.ended:
		return errors.New("points to stack memory whose function has returned")
	}
	o.Readable, o.Writable, o.about = o.length(), 0, &shared[readOnly]
	return nil
}
