package lib

import (
	"doir/internal/rt/fault"
	"doir/internal/rt/value"
)

var lists = family{
	"list.append":  bindAppend,
	"list.insert":  bindInsert,
	"list.remove":  bindRemove,
	"list.pop":     bindPop,
	"list.slice":   bindListSlice,
	"list.copy":    bindCopy,
	"list.find":    bindListFind,
	"list.sort":    inPlace((*value.Lists).Sort),
	"list.reverse": inPlace((*value.Lists).Reverse),
	"list.concat":  func(call Call) value.Native { return binary(listsOf(call).Concat) },
	"list.repeat":  bindListRepeat,
}

func listsOf(call Call) *value.Lists { return value.ListsOf(call.Args[0].Elem()) }

func bindAppend(call Call) value.Native {
	ls := listsOf(call)
	if call.Args[1].Cells() == 1 {
		return value.Native{Scalar: func(rt *value.Runtime, xs, item, _ value.Cell) value.Cell {
			if !ls.TryAppendScalar(xs, item) {
				ls.Append(rt, xs, []value.Cell{item})
			}
			return value.Cell{}
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { ls.Append(rt, in[0], in[1:]) }}
}

func bindInsert(call Call) value.Native {
	ls, index := listsOf(call), counter(call.Args[1])
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { ls.Insert(rt, in[0], index.of(in[1]), in[2:]) }}
}

func bindRemove(call Call) value.Native {
	ls, index := listsOf(call), counter(call.Args[1])
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { ls.Remove(rt, in[0], index.of(in[1]), out) }}
}

func bindPop(call Call) value.Native {
	ls := listsOf(call)
	pop := func(rt *value.Runtime, xs value.Cell, out []value.Cell) {
		length := int64(xs.Object().Readable)
		if length == 0 {
			panic(fault.Labelledf("index", "cannot pop from an empty list"))
		}
		ls.Remove(rt, xs, length-1, out)
	}
	if call.Result.Cells() == 1 {
		return value.Native{Scalar: func(rt *value.Runtime, xs, _, _ value.Cell) value.Cell {
			if item, ok := ls.TryPopScalar(xs); ok {
				return item
			}
			var last [1]value.Cell
			pop(rt, xs, last[:])
			return last[0]
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { pop(rt, in[0], out) }}
}

func bindListSlice(call Call) value.Native {
	ls, first, last := listsOf(call), counter(call.Args[1]), counter(call.Args[2])
	return value.Native{Scalar: func(rt *value.Runtime, xs, lo, hi value.Cell) value.Cell {
		return ls.Slice(rt, xs, first.of(lo), last.of(hi))
	}}
}

func bindCopy(call Call) value.Native {
	ls := listsOf(call)
	return unary(func(rt *value.Runtime, xs value.Cell) value.Cell {
		return ls.Slice(rt, xs, 0, int64(xs.Object().Readable))
	})
}

func bindListFind(call Call) value.Native {
	ls := listsOf(call)
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { out[0] = value.Int(int64(ls.Find(rt, in[0], in[1:]))) }}
}

func inPlace(change func(*value.Lists, *value.Runtime, value.Cell)) binder {
	return func(call Call) value.Native {
		ls := listsOf(call)
		return unary(func(rt *value.Runtime, xs value.Cell) value.Cell {
			change(ls, rt, xs)
			return value.Cell{}
		})
	}
}

func bindListRepeat(call Call) value.Native {
	ls, times := listsOf(call), counter(call.Args[1])
	return binary(func(rt *value.Runtime, xs, count value.Cell) value.Cell {
		n := times.of(count)
		if n < 0 {
			panic(fault.Mistakef("cannot repeat a list a negative number of times"))
		}
		return ls.Repeat(rt, xs, uint64(n))
	})
}
