package types

// Converts reports whether a value converts implicitly, without the load that a pointer may add.
func Converts(from, to *Type) bool {
	switch {
	case Absorbs(to, from):
		return true
	case to.kind == KindUnion && from.kind == KindUnion:
		return Retagging(from, to) != nil
	case to.kind == KindUnion:
		return len(Fitting(from, to)) == 1
	case from.IsOptional():
		return to == Bool || to == I1
	case to == Bool:
		return from.IsNumber()
	case from == Bool:
		return to.IsNumber()
	case to == String:
		return from.IsBytes()
	}
	// u1 holds every value of i1, although a union keeps i1.
	return from == I1 && to.kind == KindInt
}

// Fitting gives the members of a union that a value could become: its own type if that is
// a member, and else all that it converts to. More than one is an ambiguity.
func Fitting(from, union *Type) []*Type {
	if tag := union.Tag(from); tag >= 0 {
		return union.parts[tag : tag+1]
	}
	var fitting []*Type
	for _, member := range union.MembersUpTo(KindString) {
		if Converts(from, member) {
			fitting = append(fitting, member)
		}
	}
	return fitting
}

// Covering gives the member of a union that takes over another union's member, or nil.
func Covering(member, union *Type) *Type {
	if union.Tag(member) >= 0 {
		return member
	}
	for _, candidate := range union.MembersUpTo(KindFloat) {
		if Absorbs(candidate, member) {
			return candidate
		}
	}
	return nil
}

// Retagging gives, for each tag of one union, the tag that takes it over in another.
// It is nil if a member has no place there. Callers share the table, and must not change it.
func Retagging(from, to *Type) []int {
	if len(from.parts) <= largeUnion {
		return retagging(from, to)
	}
	pair := [2]*Type{from, to}
	keeper := newestOf(pair[:])
	interned.Lock()
	defer interned.Unlock()
	tags, known := keeper.retaggings[pair]
	if !known {
		if keeper.retaggings == nil {
			keeper.retaggings = map[[2]*Type][]int{}
		}
		tags = retagging(from, to)
		keeper.retaggings[pair] = tags
	}
	return tags
}

func retagging(from, to *Type) []int {
	tags := make([]int, len(from.parts))
	for tag, member := range from.parts {
		covering := Covering(member, to)
		if covering == nil {
			return nil
		}
		tags[tag] = to.Tag(covering)
	}
	return tags
}
