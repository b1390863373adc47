package live

// set is a persistent set of variables' numbers: a tree of a fixed height with bits in its leaves. Nil is the empty one.
type set struct {
	bits  uint64
	below [2]*set
	// covers is a set that this one was last found to include, so that adding it again costs nothing.
	covers *set
}

const leafBits = 64

// sets makes the sets of one analysis.
type sets struct {
	height int
	// work counts the parts that unions have looked at.
	work int
}

func side(variable, height int) int { return variable / leafBits >> (height - 1) & 1 }

func (s *sets) has(in *set, variable int) bool {
	for height := s.height; in != nil && height > 0; height-- {
		in = in.below[side(variable, height)]
	}
	return in != nil && in.bits>>(variable%leafBits)&1 != 0
}

// with gives a set that has a variable, or that lacks it.
func (s *sets) with(in *set, variable int, present bool) *set {
	if s.has(in, variable) == present {
		return in
	}
	return flipped(in, variable, s.height)
}

func flipped(in *set, variable, height int) *set {
	var changed set
	if in != nil {
		changed.bits, changed.below = in.bits, in.below
	}
	if height == 0 {
		changed.bits ^= 1 << (variable % leafBits)
	} else {
		i := side(variable, height)
		changed.below[i] = flipped(changed.below[i], variable, height-1)
	}
	if changed == (set{}) {
		return nil
	}
	return &changed
}

// union passes over the parts that two sets share.
func (s *sets) union(a, b *set) *set {
	switch {
	case a == nil || b != nil && b.covers == a:
		return b
	case b == nil || a == b || a.covers == b:
		return a
	}
	s.work++
	bits, below := a.bits|b.bits, [2]*set{s.union(a.below[0], b.below[0]), s.union(a.below[1], b.below[1])}
	switch {
	case bits == a.bits && below == a.below:
		a.covers = b
		return a
	case bits == b.bits && below == b.below:
		b.covers = a
		return b
	}
	return &set{bits: bits, below: below, covers: b}
}
