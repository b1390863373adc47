package builtin

import (
	"strings"
	"unicode/utf8"

	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const testingText = "i1(string s, string part)"

var textFunctions = []*core.Builtin{
	{
		Name: "string.length", Signature: "int(string s)", Op: core.Native,
		Doc:  "Counts the runes of `s`.",
		Bind: always(value.Native{Scalar: func(_ *value.Runtime, s, _, _ value.Cell) value.Cell { return value.Int(int64(s.Runes())) }}),
	},
	{
		Name: "string.at", Signature: "rune(string s, integer i)", Op: core.Native, Effects: core.Faults,
		Doc:  "Gives rune `i` of `s`, counting from 0, in constant time.",
		Bind: bindRuneAt,
	},
	{
		Name: "string.slice", Signature: "string(string s, integer lo, integer hi)", Op: core.Native, Effects: core.Faults,
		Doc:  "Gives the runes of `s` from `lo` up to, but not including, `hi`.",
		Bind: bindTextSlice,
	},
	{
		Name: "string.concat", Signature: "string(string... s)", Op: core.Native,
		Doc:  "Joins its arguments end to end.",
		Bind: bindConcat,
	},
	{
		Name: "string.find", Signature: "int(string s, string part)", Op: core.Native,
		Doc:  "Gives the index of the rune at which `part` first occurs in `s`, or -1.",
		Bind: always(binary(finding(strings.Index))),
	},
	textTest("string.contains", strings.Contains, "Tells whether `part` occurs in `s`."),
	textTest("string.starts_with", strings.HasPrefix, "Tells whether `s` starts with `part`."),
	textTest("string.ends_with", strings.HasSuffix, "Tells whether `s` ends with `part`."),
	{
		Name: "string.replace", Signature: "string(string s, string old, string new)", Op: core.Native,
		Doc:  "Replaces each `old` in `s` with `new`. An empty `old` matches around every rune.",
		Bind: always(value.Native{Scalar: replace}),
	},
	{
		Name: "string.repeat", Signature: "string(string s, integer n)", Op: core.Native, Effects: core.Faults,
		Doc:  "Gives `n` copies of `s`, end to end.",
		Bind: bindRepeat,
	},
	{
		Name: "string.split", Signature: "list<string>(string s, string separator)", Op: core.Native, Effects: core.Allocates,
		Doc:  "Cuts `s` at each `separator`, or into its runes if that is empty.",
		Bind: always(binary(split)),
	},
	{
		Name: "string.join", Signature: "string(list<string> parts, string separator)", Op: core.Native, Effects: core.Reads,
		Doc:  "Joins the parts, with `separator` between them.",
		Bind: always(binary(join)),
	},
	trimming("string.trim", strings.Trim, "Drops any of the `characters` from both ends of `s`."),
	mapping("string.upper", strings.ToUpper, "Gives `s` with each rune in upper case."),
	mapping("string.lower", strings.ToLower, "Gives `s` with each rune in lower case."),
	{
		Name: "string.of", Signature: "string(shown x)", Op: core.Native, Effects: core.Faults | core.Reads, Refine: showingEffects,
		Doc:  "Gives the text that `write` would write.",
		Bind: bindTextOf,
	},
}

// part gives a piece of a string, which needs no scan if the whole is ASCII.
func part(whole value.Cell, text string) value.Cell {
	if whole.IsASCII() {
		return value.ASCII(text)
	}
	return value.Text(text)
}

func bindRuneAt(call *core.Node) value.Native {
	index := counter(call.Args[1].Type)
	return value.Native{Scalar: func(_ *value.Runtime, s, at, _ value.Cell) value.Cell {
		i, runes := index.of(at), s.Runes()
		if uint64(i) >= uint64(runes) {
			panic(fault.Labelledf("index", "index %d is out of bounds: the string's length is %d", i, runes))
		}
		r, _ := utf8.DecodeRuneInString(s.Text()[s.Offset(int(i)):])
		return value.Int(int64(r))
	}}
}

func bindTextSlice(call *core.Node) value.Native {
	first, last := counter(call.Args[1].Type), counter(call.Args[2].Type)
	return value.Native{Scalar: func(rt *value.Runtime, s, from, to value.Cell) value.Cell {
		lo, hi := first.of(from), last.of(to)
		value.CheckRange(lo, hi, s.Runes(), "string")
		if !s.IsASCII() {
			rt.Work(int(hi - lo))
		}
		return part(s, s.Text()[s.Offset(int(lo)):s.Offset(int(hi))])
	}}
}

func bindConcat(call *core.Node) value.Native {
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

func textTest(name string, test func(s, part string) bool, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: testingText, Op: core.Native, Doc: doc,
		Bind: always(binary(func(rt *value.Runtime, s, wanted value.Cell) value.Cell {
			rt.Work(len(s.Text()))
			return value.Truth(test(s.Text(), wanted.Text()))
		})),
	}
}

func trimming(name string, trim func(s, characters string) string, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: "string(string s, string characters)", Op: core.Native, Doc: doc,
		Bind: always(binary(func(rt *value.Runtime, s, characters value.Cell) value.Cell {
			rt.Work(len(s.Text()))
			return part(s, trim(s.Text(), characters.Text()))
		})),
	}
}

func mapping(name string, change func(string) string, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: "string(string s)", Op: core.Native, Doc: doc,
		Bind: always(unary(func(rt *value.Runtime, s value.Cell) value.Cell {
			rt.Reserve(uint64(len(s.Text())), 1)
			return part(s, change(s.Text()))
		})),
	}
}

func replace(rt *value.Runtime, s, old, new value.Cell) value.Cell {
	rt.Reserve(uint64(len(s.Text())), 1)
	rt.Reserve(uint64(strings.Count(s.Text(), old.Text())), uint64(len(new.Text())))
	return value.Text(strings.ReplaceAll(s.Text(), old.Text(), new.Text()))
}

func bindRepeat(call *core.Node) value.Native {
	times := counter(call.Args[1].Type)
	return binary(func(rt *value.Runtime, s, count value.Cell) value.Cell {
		n := times.of(count)
		if n < 0 {
			panic(fault.Mistakef("cannot repeat a string a negative number of times"))
		}
		if s.Text() == "" {
			return s
		}
		rt.Reserve(uint64(n), uint64(len(s.Text())))
		return part(s, strings.Repeat(s.Text(), int(n)))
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
		if parts[i] = separator; i%2 == 0 {
			parts[i] = items[i/2]
		}
	}
	return value.Concat(rt, parts)
}

// showingEffects refines a call that turns its arguments into text, which may follow pointers and meet a cycle.
func showingEffects(call *core.Node) core.Effects {
	for _, arg := range call.Args {
		if arg.Type.Holds(value.Referring...) {
			return core.Faults | core.Reads
		}
	}
	return 0
}

func bindTextOf(call *core.Node) value.Native {
	t, scratch := call.Args[0].Type, make([]byte, 32)
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		out[0] = rt.NewText(rt.Show(scratch[:0], t, in))
	}}
}
