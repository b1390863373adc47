package htmlreport

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/check"
	"doir/internal/front/syntax"
)

// hearing keeps what the checker works out for itself, which the folder never sees.
type hearing struct {
	events []fold.Event
	bound  []binding
}

type binding struct {
	name syntax.Name
	check.Meaning
}

// Listen makes the checker tell the report of its work.
func (r *Report) Listen(options check.Options) check.Options {
	options.Observer, options.Evaluated = &r.checked, r.checked.evaluated
	return options
}

func (h *hearing) Declared(check.Declaration)    {}
func (h *hearing) Used(syntax.Name, source.Span) {}

func (h *hearing) Bound(name syntax.Name, to check.Meaning) {
	if !to.Dead {
		h.bound = append(h.bound, binding{name, to})
	}
}

func (h *hearing) evaluated(n *core.Node, steps uint64) {
	// By the time that the event is read, n is its result.
	event := fold.Event{Node: *n, Value: n}
	if n.Op == core.Call || n.Op == core.CallValue || n.IsRegion() {
		event.Ran, event.Steps = true, steps
	}
	h.events = append(h.events, event)
}
