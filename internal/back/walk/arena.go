package walk

import (
	"doir/internal/base/slab"
	"doir/internal/rt/value"
)

// arena allocates what the passes make many of. Closures may keep its cells, and nothing else.
type arena struct {
	instrs   scratch[instr]
	operands scratch[operand]
	cells    slab.Of[value.Cell]
}

func (a *arena) rewind() {
	a.instrs.rewind()
	a.operands.rewind()
}

// scratch hands out zeroed values that last until it is rewound. The first few are used
// again and again, so that evaluating one node makes little garbage.
type scratch[T any] struct {
	first [32]T
	used  int
	rest  slab.Of[T]
}

func (s *scratch[T]) slice(n int) []T {
	if n > len(s.first)-s.used {
		return s.rest.Slice(n)
	}
	s.used += n
	return s.first[s.used-n : s.used : s.used]
}

func (s *scratch[T]) copy(items ...T) []T {
	copied := s.slice(len(items))
	copy(copied, items)
	return copied
}

func (s *scratch[T]) rewind() {
	clear(s.first[:s.used])
	s.used, s.rest = 0, slab.Of[T]{}
}
