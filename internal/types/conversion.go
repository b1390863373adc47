package types

// Converts reports whether a value converts implicitly, without the load that a pointer may add.
func Converts(from, to *Type) bool {
	switch {
	case Absorbs(to, from):
		return true
	case to.kind == KindUnion && from.kind == KindUnion:
		for _, member := range from.parts {
			if Covering(member, to) == nil {
				return false
			}
		}
		return true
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
	for _, member := range union.parts {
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
	for _, candidate := range union.parts {
		if Absorbs(candidate, member) {
			return candidate
		}
	}
	return nil
}
