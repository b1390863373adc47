package fold

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// split turns small memory that is only used at known items into variables: one for each item that is read.
var split = pass{"split", func(u *unit) {
	// The sweep may drop the last reader of something else.
	const mostRounds = 4
	for round := 0; round < mostRounds && !u.options.NoComptime && u.splitMemory(); round++ {
		sweep.run(u)
		// Running gains nothing from the blocks that this may have emptied.
		u.unsettled = u.unsettled || u.options.Purpose == ForText
	}
}}

// splitter writes a body without the allocations that go.
type splitter struct {
	*uses
	core.Builder
}

// splitMemory reports whether any allocation went.
func (u *unit) splitMemory() bool {
	if !core.Any(u.body.Nodes, mayBeSplit) {
		return false
	}
	s := splitter{uses: usesIn(u)}
	if !slices.ContainsFunc(s.allocations, func(a *allocation) bool { return !a.stays }) {
		return false
	}
	u.setNodes(s.list(u.body.Nodes))
	return true
}

func (s *splitter) list(old []*core.Node) []*core.Node {
	return s.Arm(func() {
		for _, n := range old {
			s.node(n)
		}
	})
}

func (s *splitter) node(n *core.Node) {
	a, p := s.owner[n.ID], s.parts[n.ID]
	s.At, s.Via = n.At, n.Via
	switch {
	case isWrapper(n) && !s.exposed[n.ID]:
	case a == nil || a.stays:
		for i := range n.ArmCount() {
			n.Arms[i] = s.list(n.Arms[i])
		}
		s.Add(n)
	case n == a.node:
		s.declareAll(a)
	case p == nil || n.Op == core.Offset:
	case p.isInVariable():
		if from := s.parts[n.Args[0].ID]; from.variable != nil {
			n.Args[0] = from.variable
		}
		s.Add(n)
	case n.Op == core.MemberPointer:
	case len(n.Args) > 1 && core.EffectsOf(n).Has(core.Writes):
		s.store(p, n.Args[len(n.Args)-1])
	case p.loaded:
		// It changes in place, so its users need not.
		n.Op, n.Builtin, n.Args = core.Load, nil, append(n.Args[:0], p.variable)
		s.Add(n)
	}
}

// isInVariable reports whether a part is a member, at any depth, of one that stays whole.
func (p *part) isInVariable() bool {
	for p = p.parent; p != nil; p = p.parent {
		if p.variable != nil {
			return true
		}
	}
	return false
}

func (s *splitter) declareAll(a *allocation) {
	slices.SortFunc(a.order, func(p, q *part) int { return p.item - q.item })
	for _, p := range a.order {
		s.declare(p, p.suffix())
		if x := p.initial(); x != nil && !isFresh(x) {
			s.store(p, x)
		}
	}
}

// isFresh reports whether a value is a number that new memory holds already.
func isFresh(x *core.Node) bool { return x.Type.Kind() == types.KindInt && isNumber(x, 0) }

// suffix tells an item's variable from the others of its allocation.
func (p *part) suffix() string {
	switch made := p.of.node; {
	case made.Op == core.StackAlloc && len(made.Args) == 1:
		return made.Suffix
	case made.Op == core.HeapAlloc && len(made.Args) == 1:
		return ""
	}
	return keySuffix(p.key, p.item)
}

// keySuffix names an item after its key, if it has a plain one, and else after its number.
func keySuffix(key *core.Node, item int) string {
	switch {
	case key != nil && key.Type == types.String && isPlainWord(key.Cells[0].Text()):
		return "_" + key.Cells[0].Text()
	case key != nil && key.Type.Kind() == types.KindInt && smallCount(key) >= 0:
		return "_" + strconv.FormatInt(smallCount(key), 10)
	}
	return "_" + strconv.Itoa(item)
}

// isPlainWord reports whether a text is short, and can be part of any name.
func isPlainWord(text string) bool {
	const longest = 24
	return len(text) <= longest && !strings.ContainsFunc(text, func(c rune) bool {
		return c != '_' && (c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c))
	})
}

func (s *splitter) declare(p *part, suffix string) {
	if p == nil || !p.read {
		return
	}
	if !p.isSplit {
		p.variable = s.Variable(p.t, p.of.node.Name)
		p.variable.Temporary, p.variable.Suffix = p.of.node.Temporary, suffix
		return
	}
	for i, member := range p.members {
		name := p.t.Fields()[i].Name
		if !isPlainWord(name) {
			name = strconv.Itoa(i)
		}
		s.declare(member, suffix+"_"+name)
	}
}

// store writes as much of a value as is ever read.
func (s *splitter) store(p *part, x *core.Node) {
	if p.variable != nil {
		s.Store(p.variable, x)
		return
	}
	for i, member := range p.members {
		switch {
		case member == nil || !member.read:
		case x.IsConst():
			s.store(member, core.NewConst(member.t, value.Member(p.t.Fields()[i], x.Cells)...))
		case x.Op == core.Make && isWrapper(x):
			s.store(member, x.Args[i])
		default:
			s.store(member, s.Member(x, i))
		}
	}
}
