package lib

import (
	"doir/internal/rt/value"
)

var memory = family{
	"heap.free": always(unary(func(_ *value.Runtime, p value.Cell) value.Cell {
		value.Free(p)
		return value.Cell{}
	})),
	"heap.resize":   bindResize,
	"pointer.copy":  bindCopyElements,
	"pointer.fill":  bindFillElements,
	"pointer.equal": bindEquality(true),
	"array.length":  always(unary(func(_ *value.Runtime, p value.Cell) value.Cell { return value.Cell{Word: value.Length(p)} })),
}

func bindResize(call Call) value.Native {
	allocator, count := value.NewAllocator(call.Result.Elem()), counter(call.Args[1])
	return binary(func(rt *value.Runtime, p, n value.Cell) value.Cell {
		return value.Pointer(allocator.Resize(rt, p, count.of(n)))
	})
}

func bindCopyElements(call Call) value.Native {
	allocator, count := value.NewAllocator(call.Args[0].Elem()), counter(call.Args[2])
	return value.Native{Scalar: func(rt *value.Runtime, to, from, n value.Cell) value.Cell {
		allocator.CopyElements(rt, to, from, count.of(n))
		return value.Cell{}
	}}
}

func bindFillElements(call Call) value.Native {
	allocator, count := value.NewAllocator(call.Args[0].Elem()), counter(call.Args[2])
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) {
		last := len(in) - 1
		allocator.FillElements(rt, in[0], in[1:last], count.of(in[last]))
	}}
}
