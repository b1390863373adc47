// Package slab allocates small nodes in batches, so that a million of them cost few allocations.
package slab

const (
	firstBatch = 16
	lastBatch  = 2048
)

// Of hands out zeroed values of one type. The zero Of is ready to use.
type Of[T any] struct {
	free  []T
	batch int
}

// New gives a pointer to a zero T.
func (s *Of[T]) New() *T {
	if len(s.free) == 0 {
		s.refill(1)
	}
	item := &s.free[0]
	s.free = s.free[1:]
	return item
}

// Slice gives n zero values, with no room to append into their neighbours.
func (s *Of[T]) Slice(n int) []T {
	if n > len(s.free) {
		s.refill(n)
	}
	items := s.free[:n:n]
	s.free = s.free[n:]
	return items
}

// Copy gives a copy of items.
func (s *Of[T]) Copy(items []T) []T {
	copied := s.Slice(len(items))
	copy(copied, items)
	return copied
}

// refill grows the batches, so that a small program stays small.
func (s *Of[T]) refill(n int) {
	s.batch = min(max(2*s.batch, firstBatch), lastBatch)
	s.free = make([]T, max(s.batch, n))
}
