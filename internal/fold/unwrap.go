package fold

import (
	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/fold/live"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// unwrap turns a union variable that only ever holds one member into a variable of that member.
// Each load makes the union again, and evaluation then sees through it.
var unwrap = pass{"unwrap", func(u *unit) {
	if u.options.NoComptime || !core.Any(u.body.Nodes, isUnionVariable) {
		return
	}
	w := unwrapper{holders: map[*core.Node]*holder{}}
	for _, variable := range live.Variables(u.body) {
		if isUnionVariable(variable) {
			w.holders[variable] = &holder{}
		}
	}
	for _, n := range u.kept {
		delete(w.holders, n)
	}
	w.survey(u.body.Nodes)
	if w.settle() {
		u.setNodes(core.Rewrite(u.body.Nodes, w.replace))
		u.unsettled = true
	}
}}

func isUnionVariable(n *core.Node) bool {
	return n.Op == core.StackAlloc && len(n.Args) == 1 && n.Type.Elem().Kind() == types.KindUnion
}

// holder is what is stored in a union variable.
type holder struct {
	// member is nil until a store says what it holds, and mixed says that it may hold others too.
	member *types.Type
	mixed  bool
	// filled says that every way to where the survey stands passes a store.
	filled bool
	// copies are the holders that it is stored in.
	copies []*holder
}

type unwrapper struct {
	holders map[*core.Node]*holder
}

func (w *unwrapper) survey(list []*core.Node) {
	var filled []*holder
	for _, n := range list {
		for i := range n.ArmCount() {
			w.survey(n.Arms[i])
		}
		if h := w.holders[n]; h != nil {
			h.mixed = n.Deferred()
		}
		h := w.accessedBy(n)
		if h == nil {
			continue
		}
		if n.Op == core.Store {
			if !h.filled {
				h.filled, filled = true, append(filled, h)
			}
			w.noteStore(h, n.Args[1])
		} else if !h.filled {
			// It may still be as it was allocated.
			h.meet(n.Type.Members()[0])
		}
		h.mixed = h.mixed || n.Deferred()
	}
	for _, h := range filled {
		h.filled = false
	}
}

func (w *unwrapper) accessedBy(n *core.Node) *holder {
	if n.Op != core.Load && n.Op != core.Store {
		return nil
	}
	return w.holders[n.Args[0]]
}

func (w *unwrapper) noteStore(h *holder, x *core.Node) {
	if from := w.accessedBy(x); from != nil {
		from.copies = append(from.copies, h)
	} else if content := contentOf(x); content != nil {
		h.meet(content.Type)
	} else {
		h.mixed = true
	}
}

// contentOf gives what a union holds, if it is a constant or has just been made. Else it is nil.
func contentOf(union *core.Node) *core.Node {
	if union.IsConst() {
		member, cells := value.Held(union.Type, union.Cells)
		return core.NewConst(member, cells...)
	}
	if union.Deferred() {
		return nil
	}
	return known.Content(union)
}

func (h *holder) meet(member *types.Type) {
	// No variable is a bool, and evaluation already knows one that is always void.
	h.mixed = h.mixed || h.member != nil && h.member != member || member == types.Bool || member == types.Void
	if h.member == nil {
		h.member = member
	}
}

// settle passes what each variable holds on to its copies, drops the mixed ones, and reports whether any is left.
func (w *unwrapper) settle() bool {
	var pending []*holder
	for _, h := range w.holders {
		pending = append(pending, h)
	}
	for len(pending) > 0 {
		from := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, to := range from.copies {
			member, mixed := to.member, to.mixed
			if to.mixed = to.mixed || from.mixed; from.member != nil {
				to.meet(from.member)
			}
			if to.member != member || to.mixed != mixed {
				pending = append(pending, to)
			}
		}
	}
	for variable, h := range w.holders {
		if h.mixed || h.member == nil {
			delete(w.holders, variable)
		}
	}
	return len(w.holders) > 0
}

// replace changes nodes in place, so that their users need not change.
func (w *unwrapper) replace(n *core.Node) []*core.Node {
	if h := w.holders[n]; h != nil {
		n.Type, n.Args[0] = types.Pointer(h.member), core.TypeConst(h.member)
		return nil
	}
	if w.accessedBy(n) == nil {
		return nil
	}
	if n.Op == core.Store {
		// A load that it copies has been replaced by now.
		n.Args[1] = contentOf(n.Args[1])
		return nil
	}
	held := core.BuilderAt(n).New(core.Load, n.Args[0].Type.Elem(), n.Args[0])
	n.Op, n.Builtin, n.Args[0] = core.Convert, nil, held
	return []*core.Node{held, n}
}
