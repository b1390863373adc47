package format

import (
	"slices"
	"strings"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// MayFault reports whether Append might fault for some arguments, other than at a limit.
func (f *Format) MayFault() bool { return f.mayFault }

// ShowingMayFault reports whether writing out a value of a type might meet a bad pointer or a cycle.
func ShowingMayFault(t *types.Type) bool {
	switch t.Kind() {
	case types.KindList, types.KindSet:
		return ShowingMayFault(t.Elem())
	case types.KindMap:
		return ShowingMayFault(t.Key()) || ShowingMayFault(t.Elem())
	case types.KindUnion:
		// The first test spares a look at each member of a wide union.
		return t.Holds(value.Referring...) && slices.ContainsFunc(t.Members(), ShowingMayFault)
	}
	// A struct that holds a collection may hold itself.
	return t.Holds(value.Referring...)
}

func (f *Format) verbsMayFault() bool {
	for i, t := range f.args {
		if !f.NamesTypeOf(i) && ShowingMayFault(t) {
			return true
		}
	}
	return false
}

// directivesMayFault assumes the worst of the directives whose course depends on values.
func (f *Format) directivesMayFault() bool {
	args := f.args
	for i := range f.directives {
		switch d := &f.directives[i]; {
		case d.letter == plainText, d.letter == '&', d.letter == 'h':
		case strings.IndexByte("{[^?", d.letter) >= 0, len(args) == 0, ShowingMayFault(args[0]), !d.need(f.language).metBy(args[0]):
			return true
		default:
			args = args[1:]
		}
	}
	return false
}
