package value

import "doir/internal/rt/types"

// A frame's slots are used again and again, so a cell that holds a number may still carry an old Ref.
// The collector cannot tell it from a live one. Whatever is copied to memory or into a collection is
// therefore scrubbed: otherwise each new object could keep the garbage before it alive.

// Scrub clears each Ref that a value does not use. A union that is not yet written may have any tag.
func Scrub(t *types.Type, cells []Cell) {
	switch {
	case !t.HoldsReferences():
		clearRefs(cells)
	case t.Kind() == types.KindStruct:
		for _, field := range t.Fields() {
			Scrub(field.Type, Member(field, cells))
		}
	case t.Kind() == types.KindUnion && cells[0].Word >= uint64(len(t.Members())):
		clearRefs(cells)
	case t.Kind() == types.KindUnion:
		member, held := Held(t, cells)
		cells[0].Ref = nil
		Scrub(member, held)
		clearRefs(cells[1+len(held):])
	}
}

// clearRefs leaves only the words of some cells.
func clearRefs(cells []Cell) {
	for i := range cells {
		cells[i].Ref = nil
	}
}

// Scrubber copies values of one type and scrubs them, with short cuts for the common types.
type Scrubber struct {
	typ   *types.Type
	shape scrubbing
	// referring has a bit for each tag of a small union whose member uses its Ref.
	referring uint64
	// members has a scrubber for each member of a struct.
	members []memberScrubber
}

type memberScrubber struct {
	Scrubber
	from, to int
}

type scrubbing uint8

const (
	// unplanned puts the work off until the first copy, which may never come.
	unplanned scrubbing = iota
	onlyWords
	oneReference
	// smallUnion is a tag and one cell.
	smallUnion
	byMember
	byType
)

// ScrubberOf gives the scrubber for a type. It is not safe for concurrent use.
func ScrubberOf(t *types.Type) Scrubber { return Scrubber{typ: t} }

// Copy fills to with the value that from starts with.
func (s *Scrubber) Copy(to, from []Cell) {
	switch s.shape {
	case unplanned:
		s.plan()
		s.Copy(to, from)
	case onlyWords:
		for i := range to {
			to[i] = Cell{Word: from[i].Word}
		}
	case oneReference:
		to[0] = from[0]
	case smallUnion:
		tag, held := from[0].Word, from[1]
		if s.referring>>(tag&63)&1 == 0 {
			held.Ref = nil
		}
		to[0].Word, to[1] = tag, held
	case byMember:
		for i := range s.members {
			member := &s.members[i]
			member.Copy(to[member.from:member.to], from[member.from:])
		}
	case byType:
		copy(to, from)
		Scrub(s.typ, to)
	}
}

func (s *Scrubber) plan() {
	switch t := s.typ; {
	case !t.HoldsReferences():
		s.shape = onlyWords
	case t.Cells() == 1:
		s.shape = oneReference
	case t.Kind() == types.KindStruct:
		s.shape = byMember
		for _, field := range t.Fields() {
			s.members = append(s.members, memberScrubber{ScrubberOf(field.Type), field.Cell, field.Cell + field.Type.Cells()})
		}
	default:
		s.shape = byType
		if referring, isSmall := ReferringTags(t); isSmall {
			s.shape, s.referring = smallUnion, referring
		}
	}
}

// ReferringTags has a bit for each tag of a small union whose member uses its Ref. A small union is a tag and one cell.
func ReferringTags(t *types.Type) (tags uint64, isSmall bool) {
	if t.Kind() != types.KindUnion || t.Cells() != 2 || len(t.Members()) > 64 {
		return 0, false
	}
	for tag, member := range t.Members() {
		if member.HoldsReferences() {
			tags |= 1 << tag
		}
	}
	return tags, true
}
