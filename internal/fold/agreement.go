package fold

import (
	"doir/internal/core"
	"doir/internal/fold/known"
)

// agreement is what some values have in common: nothing yet, one constant, or that they vary.
type agreement struct {
	constant *core.Node
	varies   bool
	// followers are the agreements that take every value that this one does.
	followers []*agreement
}

// meet adds a value. Any but a constant, nil included, is not known.
func (a *agreement) meet(x *core.Node) {
	// Each agreement changes at most twice, so this is linear overall.
	for pending := []*agreement{a}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case next.varies || next.constant != nil && x != nil && known.Same(next.constant, x):
			continue
		case next.constant == nil && x != nil && x.IsConst():
			// The name and the place are those of only one of the values.
			next.constant = core.NewConst(x.Type, x.Cells...)
		default:
			next.constant, next.varies = nil, true
		}
		pending = append(pending, next.followers...)
	}
}

// follow adds all the values of another agreement, now and later.
func (a *agreement) follow(other *agreement) {
	other.followers = append(other.followers, a)
	if other.varies || other.constant != nil {
		a.meet(other.constant)
	}
}
