package known

// trie is a persistent table with small integers as keys. Nil is the empty one, and zero is an absent value.
// A key's digits, in bijective base 4 and lowest first, are the path to it.
type trie[V comparable] struct {
	value V
	below [fanOut]*trie[V]
}

const fanOut = 4

func (t *trie[V]) get(key int) (value V) {
	for ; t != nil; t, key = t.below[(key-1)%fanOut], (key-1)/fanOut {
		if key == 0 {
			return t.value
		}
	}
	return value
}

func (t *trie[V]) with(key int, value V) *trie[V] {
	changed := t.copied()
	if key == 0 {
		changed.value = value
	} else {
		digit := (key - 1) % fanOut
		changed.below[digit] = changed.below[digit].with((key-1)/fanOut, value)
	}
	return &changed
}

func (t *trie[V]) copied() (copied trie[V]) {
	if t != nil {
		copied = *t
	}
	return copied
}

// merger combines two tables entry by entry, and passes over the parts that they share.
type merger[V comparable] struct {
	// combine gets entries that differ.
	combine func(key int, x, y V) V
	// intersects drops what only one table has, without a look.
	intersects bool
}

// merge gives a itself if nothing changes. It also passes over what b shares with done, which a has taken in already.
func (m merger[V]) merge(a, b, done *trie[V]) *trie[V] { return m.below(a, b, done, 0, 1) }

func (m merger[V]) below(a, b, done *trie[V], key, step int) *trie[V] {
	if a == b || done != nil && b == done {
		return a
	}
	x, y, old := a.copied(), b.copied(), done.copied()
	if m.intersects && (a == nil || b == nil) {
		return nil
	}
	merged := x
	var absent V
	switch {
	case x.value == y.value:
	case m.intersects && (x.value == absent || y.value == absent):
		merged.value = absent
	default:
		merged.value = m.combine(key, x.value, y.value)
	}
	for i := range merged.below {
		merged.below[i] = m.below(x.below[i], y.below[i], old.below[i], key+(i+1)*step, step*fanOut)
	}
	if merged == x {
		return a
	}
	if merged == (trie[V]{}) {
		return nil
	}
	kept := merged
	return &kept
}

// differences visits the entries in which two tables differ.
func differences[V comparable](a, b *trie[V], visit func(key int, x, y V)) {
	merger[V]{combine: func(key int, x, y V) V {
		visit(key, x, y)
		return x
	}}.merge(a, b, nil)
}

// each visits the entries of a table.
func (t *trie[V]) each(visit func(key int, value V)) {
	differences(t, nil, func(key int, value, _ V) { visit(key, value) })
}

// eachBeyond visits the entries of a table that another lacks or has otherwise, until visit gives false.
func (t *trie[V]) eachBeyond(other *trie[V], key, step int, visit func(key int, value V) bool) (more bool) {
	if t == nil || t == other {
		return true
	}
	var absent V
	rest := other.copied()
	if t.value != absent && t.value != rest.value && !visit(key, t.value) {
		return false
	}
	for i, below := range t.below {
		if !below.eachBeyond(rest.below[i], key+(i+1)*step, step*fanOut, visit) {
			return false
		}
	}
	return true
}
