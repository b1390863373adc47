package lib

import (
	"strings"
	"unicode/utf8"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var textFunctions = family{
	"string.length":      always(value.Native{Scalar: func(_ *value.Runtime, s, _, _ value.Cell) value.Cell { return value.Int(int64(s.Runes())) }}),
	"string.at":          bindRuneAt,
	"string.slice":       bindTextSlice,
	"string.concat":      bindConcat,
	"string.find":        always(binary(finding(strings.Index))),
	"string.replace":     always(value.Native{Scalar: replace}),
	"string.repeat":      bindRepeat,
	"string.split":       always(binary(split)),
	"string.join":        always(binary(join)),
	"string.of":          bindTextOf,
	"string.contains":    textTest(strings.Contains),
	"string.starts_with": affixTest(strings.HasPrefix),
	"string.ends_with":   affixTest(strings.HasSuffix),
	"string.trim":        trimming(strings.Trim),
	"string.upper":       mapping(strings.ToUpper),
	"string.lower":       mapping(strings.ToLower),
}

// part gives a piece of a string, which needs no scan if the whole is ASCII.
func part(whole value.Cell, text string) value.Cell {
	if whole.IsASCII() {
		return value.ASCII(text)
	}
	return value.Text(text)
}

func bindRuneAt(call Call) value.Native {
	index := counter(call.Args[1])
	return value.Native{Scalar: func(_ *value.Runtime, s, at, _ value.Cell) value.Cell {
		i, runes := index.of(at), s.Runes()
		if uint64(i) >= uint64(runes) {
			panic(fault.Labelledf("index", "index %d is out of bounds: the string's length is %d", i, runes))
		}
		r, _ := utf8.DecodeRuneInString(s.Text()[s.Offset(int(i)):])
		return value.Int(int64(r))
	}}
}

func bindTextSlice(call Call) value.Native {
	first, last := counter(call.Args[1]), counter(call.Args[2])
	return value.Native{Scalar: func(rt *value.Runtime, s, from, to value.Cell) value.Cell {
		lo, hi := first.of(from), last.of(to)
		value.CheckRange(lo, hi, s.Runes(), "string")
		if !s.IsASCII() {
			rt.Work(int(hi - lo))
		}
		return s.Slice(int(lo), int(hi))
	}}
}

func bindConcat(call Call) value.Native {
	if len(call.Args) == 2 {
		return value.Native{Scalar: func(rt *value.Runtime, a, b, _ value.Cell) value.Cell { return value.ConcatPair(rt, a, b) }}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { out[0] = value.Concat(rt, in) }}
}

func finding(search func(s, part string) int) func(*value.Runtime, value.Cell, value.Cell) value.Cell {
	return func(rt *value.Runtime, s, wanted value.Cell) value.Cell {
		text := s.Text()
		rt.Work(len(text))
		offset := search(text, wanted.Text())
		if offset > 0 && !s.IsASCII() {
			offset = utf8.RuneCountInString(text[:offset])
		}
		return value.Int(int64(offset))
	}
}

func replace(rt *value.Runtime, s, old, new value.Cell) value.Cell {
	rt.Reserve(uint64(len(s.Text())), 1)
	rt.Reserve(uint64(strings.Count(s.Text(), old.Text())), uint64(len(new.Text())))
	return rt.Adopt(strings.ReplaceAll(s.Text(), old.Text(), new.Text()))
}

func bindRepeat(call Call) value.Native {
	times := counter(call.Args[1])
	return binary(func(rt *value.Runtime, s, count value.Cell) value.Cell {
		n := times.of(count)
		if n < 0 {
			panic(fault.Mistakef("cannot repeat a string a negative number of times"))
		}
		if s.Text() == "" {
			return s
		}
		rt.Reserve(uint64(n), uint64(len(s.Text())))
		return part(s, rt.TrackText(strings.Repeat(s.Text(), int(n))))
	})
}

func split(rt *value.Runtime, s, separator value.Cell) value.Cell {
	rt.Work(len(s.Text()))
	return listOfParts(rt, s, strings.SplitSeq(s.Text(), separator.Text()))
}

func listOfParts(rt *value.Runtime, whole value.Cell, parts func(func(string) bool)) value.Cell {
	lists := value.ListsOf(types.String)
	list := lists.New(rt, 0)
	for text := range parts {
		lists.Append(rt, list, []value.Cell{part(whole, text)})
	}
	return list
}

func join(rt *value.Runtime, list, separator value.Cell) value.Cell {
	items := value.Texts(list)
	rt.Reserve(uint64(2*len(items)), uint64(value.CellSize))
	if separator.Text() == "" {
		return value.Concat(rt, items)
	}
	parts := make([]value.Cell, max(2*len(items)-1, 0))
	for i := range parts {
		parts[i] = separator
		if i%2 == 0 {
			parts[i] = items[i/2]
		}
	}
	return value.Concat(rt, parts)
}

func bindTextOf(call Call) value.Native {
	t, scratch := call.Args[0], make([]byte, 32)
	switch {
	case t == types.Rune:
		return value.Native{Scalar: func(rt *value.Runtime, r, _, _ value.Cell) value.Cell { return rt.RuneText(rune(r.Word)) }}
	case t.IsNumber() && !t.IsWide():
		return value.Native{Scalar: func(rt *value.Runtime, n, _, _ value.Cell) value.Cell {
			return rt.NewText(value.AppendNumber(scratch[:0], t, n))
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		out[0] = rt.NewText(rt.Show(scratch[:0], t, in))
	}}
}

func textTest(test func(s, part string) bool) binder {
	return always(binary(func(rt *value.Runtime, s, wanted value.Cell) value.Cell {
		rt.Work(len(s.Text()))
		return value.Truth(test(s.Text(), wanted.Text()))
	}))
}

// affixTest is textTest for a test that reads no more of the string than the part is long.
func affixTest(test func(s, part string) bool) binder {
	return always(value.Native{Scalar: func(rt *value.Runtime, s, wanted, _ value.Cell) value.Cell {
		rt.Work(len(wanted.Text()))
		return value.Truth(test(s.Text(), wanted.Text()))
	}})
}

func trimming(trim func(s, characters string) string) binder {
	return always(binary(func(rt *value.Runtime, s, characters value.Cell) value.Cell {
		rt.Work(len(s.Text()))
		return part(s, trim(s.Text(), characters.Text()))
	}))
}

func mapping(change func(string) string) binder {
	return always(unary(func(rt *value.Runtime, s value.Cell) value.Cell {
		rt.Reserve(uint64(len(s.Text())), 1)
		return part(s, rt.TrackText(change(s.Text())))
	}))
}
