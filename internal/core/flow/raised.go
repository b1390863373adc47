package flow

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// Raised is the types of what may be thrown, with `fault` for the library's faults. Any stands for too many to list.
type Raised struct {
	Types []*types.Type
	Any   bool
}

const mostRaised = 16

var faults = Raised{Types: []*types.Type{types.Fault}}

// Throwing gives what is raised by throwing a value of a type.
func Throwing(t *types.Type) Raised {
	if t.Kind() != types.KindUnion {
		return Raised{Types: []*types.Type{t}}
	}
	if len(t.Members()) > mostRaised {
		return Raised{Any: true}
	}
	return Raised{Types: t.Members()}
}

// IsEmpty reports whether nothing is raised.
func (r Raised) IsEmpty() bool { return !r.Any && len(r.Types) == 0 }

// MayBeValue reports whether more than a fault may be raised.
func (r Raised) MayBeValue() bool {
	return r.Any || slices.ContainsFunc(r.Types, func(t *types.Type) bool { return t != types.Fault })
}

// Split gives what a Try may catch, and what may get past it.
func (r Raised) Split(try *core.Node) (caught, passed Raised) {
	caught.Any, passed.Any = r.Any, r.Any
	for _, t := range r.Types {
		if try.Type.Tag(t) > 0 {
			caught.Types = append(caught.Types, t)
		} else {
			passed.Types = append(passed.Types, t)
		}
	}
	return caught, passed
}

// With gives what either raises.
func (r Raised) With(other Raised) Raised {
	for _, t := range other.Types {
		if !slices.Contains(r.Types, t) {
			r.Types = append(slices.Clip(r.Types), t)
		}
	}
	if r.Any || other.Any || len(r.Types) > mostRaised {
		return Raised{Any: true}
	}
	return r
}
