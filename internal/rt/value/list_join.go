package value

import "math"

// Concat gives a new list of the elements of a, then those of b.
func (ls *Lists) Concat(rt *Runtime, a, b Cell) Cell {
	first, second := a.Object(), b.Object()
	length := first.Readable + second.Readable
	joined := ls.New(rt, int(length))
	l := joined.list()
	ls.move(l.Data, 0, first.Data, 0, first.Readable)
	ls.move(l.Data, first.Readable, second.Data, 0, second.Readable)
	l.Readable, l.Writable = length, length
	return joined
}

// Repeat gives a new list of so many copies of a list's elements.
func (ls *Lists) Repeat(rt *Runtime, xs Cell, times uint64) Cell {
	from := xs.Object()
	if times == 0 || from.Readable == 0 {
		return ls.New(rt, 0)
	}
	// A length that overflows is as far past the memory limit as the largest one.
	length := min(times, math.MaxInt/from.Readable) * from.Readable
	repeated := ls.New(rt, int(length))
	l := repeated.list()
	ls.move(l.Data, 0, from.Data, 0, from.Readable)
	for filled := from.Readable; filled < length; filled *= 2 {
		ls.move(l.Data, filled, l.Data, 0, min(filled, length-filled))
	}
	l.Readable, l.Writable = length, length
	return repeated
}
