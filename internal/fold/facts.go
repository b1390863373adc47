package fold

import (
	"doir/internal/core"
	"doir/internal/core/flow"
)

// facts is what is worked out once about a body, however often it is copied.
type facts struct {
	escapes flow.Escapes
	// collections is worked out only for a body that makes one.
	collections map[*core.Node]bool
}

func (f *facts) unchanging(body *core.Body) map[*core.Node]bool {
	if f.collections == nil {
		f.collections = unchanging(body)
	}
	return f.collections
}

func (f *Folder) factsOf(body *core.Body) *facts {
	if known := f.facts[body]; known != nil {
		return known
	}
	found := &facts{escapes: flow.EscapesIn(body.Nodes)}
	f.facts[body] = found
	return found
}
