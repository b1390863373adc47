package known

import (
	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// State is what is known at one point. It is a small value that never changes. The zero State knows nothing.
type State struct {
	// constants, members and spans are the facts, by slot.
	constants *trie[*core.Node]
	members   *trie[*types.Type]
	spans     *trie[*span]
	// owned goes by an Object's number.
	owned *trie[*Contents]
	// named and reads go by slot.
	named, reads *trie[*core.Node]
}

// Model is the current State while a body is written, with the tables that all of its states share.
type Model struct {
	State
	// inScope reports whether a register can be used at the current point.
	inScope func(*core.Node) bool

	// notes goes by the IDs of the nodes that are being written, a page at a time.
	notes   []*[notesPerPage]note
	objects []*Object
	globals map[*value.Global]*Object
	// newest has the latest Object that each node of the source has made.
	newest map[*core.Node]*Object
	leaves map[*types.Type][]Leaf
	// vague has the one entry for an unknown union that may hold each set of members.
	vague map[*types.Type]*core.Node

	pure                     map[uint64]*core.Node
	questions                map[uint64]*question
	namedSlots               map[namedItem]int
	factSlots, questionCount int
	identities               value.Identities
}

const notesPerPage = 64

type note struct {
	// place is where a pointer points, or the collection that a register is.
	place *Place
	// members is what a union may hold wherever it is used, if that is less than its type allows.
	members *types.Type
	// implied has what follows if a region's result is false, and if it is true.
	implied *[2]*implication
	// slot is one more than the register's slot among the facts, or 0.
	slot int32
	// isTest says that the slot is that of a comparison, whose outcome the register is, or with negated its opposite.
	isTest, negated bool
	// refers says that the value has a place, or is a struct or a union that is made of one that has.
	refers bool
}

// NewModel makes the model for one body.
func NewModel(inScope func(*core.Node) bool) *Model {
	return &Model{
		inScope: inScope, globals: map[*value.Global]*Object{}, newest: map[*core.Node]*Object{}, leaves: map[*types.Type][]Leaf{},
		pure: map[uint64]*core.Node{}, questions: map[uint64]*question{}, namedSlots: map[namedItem]int{}, vague: map[*types.Type]*core.Node{},
	}
}

func (m *Model) noteOf(n *core.Node) note {
	if page := int(n.ID) / notesPerPage; page < len(m.notes) && m.notes[page] != nil {
		return m.notes[page][n.ID%notesPerPage]
	}
	return note{}
}

func (m *Model) annotate(n *core.Node) *note {
	page := int(n.ID) / notesPerPage
	for page >= len(m.notes) {
		m.notes = append(m.notes, nil)
	}
	if m.notes[page] == nil {
		m.notes[page] = new([notesPerPage]note)
	}
	return &m.notes[page][n.ID%notesPerPage]
}

// Same reports whether two values are one register, or constants that nothing can tell apart.
func Same(a, b *core.Node) bool {
	return a == b || a.IsConst() && b.IsConst() && a.Type == b.Type && value.Identical(a.Type, a.Cells, b.Cells)
}

func (m *Model) isUsable(n *core.Node) bool { return n != nil && (n.IsConst() || m.inScope(n)) }
