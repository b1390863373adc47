package lib

import (
	"doir/internal/rt/value"
)

var memory = family{
	"heap.free": always(unary(func(_ *value.Runtime, p value.Cell) value.Cell {
		value.Free(p)
		return value.Cell{}
	})),
	"pointer.equal": bindEquality(true),
	"array.length":  always(unary(func(_ *value.Runtime, p value.Cell) value.Cell { return value.Cell{Word: value.Length(p)} })),
}
