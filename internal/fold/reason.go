package fold

import (
	"fmt"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// The reasons that name a register, each with a `%s` for it.
const (
	NotKnown       = "`%s` is not known"
	TargetNotKnown = "what `%s` points to is not known"
)

// NotExpanded is for a call in Whole.Unexpanded.
const NotExpanded = "it is `inline`, but expansion has reached its limit"

const (
	isDeferred     = "it is `nocomptime`"
	isNullCall     = "it would fault: the function is null"
	isNotAttempted = "`--no-comptime` is given"
	isTooMuch      = "what it gives or changes is too much to write here"
	isOverBudget   = "it does not end within its budget of %d steps"
)

// Reason says why a node was left for run time. If that is an argument which is not known, it gives
// the argument's index instead, since only the caller knows its name. Otherwise the index is -1.
func Reason(n *core.Node, setback *Setback, files *source.Set) (text string, unknown int) {
	effects := core.EffectsOf(n)
	unknown = slices.IndexFunc(n.Args, func(arg *core.Node) bool { return !arg.IsConst() })
	switch {
	case n.Deferred():
		return isDeferred, -1
	case n.Builtin != nil && effects.Has(core.World):
		return "`" + n.Builtin.Name + "` is an effect", -1
	case setback != nil && unknown >= 0 && setback.Failure == nil && !setback.NewMemory:
		return isTooMuch, -1
	case setback != nil:
		// It was attempted, so any argument that is no constant is memory that is known.
		return setback.describe(files), -1
	case unknown >= 0:
		return "", unknown
	case n.Type == types.Never:
		return "it never comes back", -1
	case effects.Has(core.Allocates) && n.Op != core.Call && n.Op != core.CallValue:
		return "it gives new memory", -1
	case n.Builtin != nil && effects.Has(core.Writes):
		return "it changes memory", -1
	case n.Op == core.CallValue:
		return isNullCall, -1
	}
	return isNotAttempted, -1
}

func (s *Setback) describe(files *source.Set) string {
	return s.describeAt(files, func(at source.Span) string { return Place(files, at) })
}

func (s *Setback) describeAt(files *source.Set, place func(source.Span) string) string {
	failure := s.Failure
	switch {
	case failure == nil && s.NewMemory:
		return "it gives new memory"
	case failure == nil:
		return "its result is too large to write here"
	case failure.Kind == fault.OutOfSteps:
		return fmt.Sprintf(isOverBudget+"; `comptime` allows more", s.Budget)
	}
	at := files.Lender(failure.At, slices.Values(failure.Calls))
	switch failure.Kind {
	case fault.Effect:
		return fmt.Sprintf("it %s, at %s", failure.Message, place(at))
	case fault.Mistake:
		return fmt.Sprintf("it would fault at %s: %s", place(at), failure.Message)
	}
	return fmt.Sprintf("it meets a limit at %s: %s", place(at), failure.Message)
}

// Place spells a span as an explanation does.
func Place(files *source.Set, at source.Span) string {
	place := files.Leading(at)
	return fmt.Sprintf("%s:%d:%d", place.File, place.Line, place.Column)
}
