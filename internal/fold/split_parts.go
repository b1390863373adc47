package fold

import (
	"doir/internal/core"
	"doir/internal/rt/types"
)

// allocation is memory that may become variables.
type allocation struct {
	node *core.Node
	// length counts the elements that it starts with. They repeat initial, or are zero if that is nil.
	length  int
	initial func(index int) *core.Node
	// items are those that are used, by their numbers, and order lists them as they were met.
	items map[int]*part
	order []*part
	// held is all that is put in it.
	held []*core.Node
	// reshaped says that it is freed or changes its length, and unproven that the model has not vouched for some use.
	reshaped, unproven bool
	stays              bool
}

// part is an item of an allocation, or a member of a part.
type part struct {
	of      *allocation
	t       *types.Type
	item    int
	key     *core.Node
	parent  *part
	members []*part
	// loaded says that it is read whole, and read that some of it is. Stored is what is written to it whole.
	loaded, read bool
	stored       []*core.Node
	// variable takes its place, if it is read and not split.
	isSplit  bool
	variable *core.Node
}

func (a *allocation) item(number int) *part {
	p := a.items[number]
	if p == nil {
		p = &part{of: a, t: a.node.Type.Elem(), item: number}
		a.items[number], a.order = p, append(a.order, p)
	}
	return p
}

func (p *part) member(index int) *part {
	if p.members == nil {
		p.members = make([]*part, len(p.t.Fields()))
	}
	if p.members[index] == nil {
		p.members[index] = &part{of: p.of, t: p.t.Fields()[index].Type, parent: p}
	}
	return p.members[index]
}

func (p *part) noteLoad() {
	for p.loaded = true; p != nil && !p.read; p = p.parent {
		p.read = true
	}
}

func (p *part) noteStore(x *core.Node) {
	p.stored, p.of.held = append(p.stored, x), append(p.of.held, x)
}

// decide chooses the variables of an allocation, and exposes what will be stored in them.
func (s *uses) decide(a *allocation) {
	read := 0
	for _, p := range a.order {
		if !p.read {
			continue
		}
		read++
		if x := p.initial(); x != nil {
			p.stored = append(p.stored, x)
		}
		p.chooseSplits(false)
		s.exposeStored(p, false)
	}
	isVariable := core.SlotOf(a.node) != nil && read > 0 && !a.order[0].isSplit
	if isVariable || read > mostVariables || a.reshaped && a.unproven {
		s.expose(a.node)
	}
}

// initial gives what an item holds at first, or nil if that is zero or nothing.
func (p *part) initial() *core.Node {
	a := p.of
	if a.initial == nil || p.item >= a.length || a.node.Type.Kind() == types.KindMap {
		return nil
	}
	return a.initial(p.item)
}

// chooseSplits splits a struct where that lets a member die, and reports whether anything is written in vain.
func (p *part) chooseSplits(isWritten bool) bool {
	if p == nil {
		return isWritten
	}
	if p.loaded {
		return false
	}
	isWritten = isWritten || len(p.stored) > 0
	inVain := !p.read && isWritten
	for _, member := range p.members {
		inVain = member.chooseSplits(isWritten) || inVain
	}
	p.isSplit = p.read && inVain
	return inVain
}

// exposeStored goes through the stores to a part and its members. Within a variable, all of them stay.
func (s *uses) exposeStored(p *part, inVariable bool) {
	if p == nil || !p.read && !inVariable {
		return
	}
	for _, x := range p.stored {
		s.exposeFor(p, x)
	}
	for _, member := range p.members {
		s.exposeStored(member, inVariable || !p.isSplit)
	}
}

// exposeFor exposes as much of a value as a part will keep.
func (s *uses) exposeFor(p *part, x *core.Node) {
	if !p.isSplit || !isWrapper(x) || x.Op != core.Make {
		s.expose(x)
		return
	}
	for i, member := range p.members {
		if member != nil && member.read {
			s.exposeFor(member, x.Args[i])
		}
	}
}
