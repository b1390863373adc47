package builtin

import (
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/value"
)

var scanning = []*core.Builtin{
	{
		Name: "string.rfind", Signature: "int(string s, string part)", Op: core.Native,
		Doc:  "Gives the index of the rune at which `part` last occurs in `s`, or -1.",
		Bind: always(binary(finding(strings.LastIndex))),
	},
	{
		Name: "string.count", Signature: "int(string s, string part)", Op: core.Native,
		Doc: "Counts the occurrences of `part` in `s` that don't overlap. An empty `part` occurs around every rune.",
		Bind: always(binary(func(rt *value.Runtime, s, wanted value.Cell) value.Cell {
			rt.Work(len(s.Text()))
			return value.Int(int64(strings.Count(s.Text(), wanted.Text())))
		})),
	},
	{
		Name: "string.split_n", Signature: "list<string>(string s, string separator, integer n)", Op: core.Native, Effects: core.Allocates | core.Faults,
		Doc:  "Is `string.split`, but gives at most `n` pieces, the last of which holds the rest.",
		Bind: bindSplitN,
	},
	{
		Name: "string.fields", Signature: "list<string>(string s)", Op: core.Native, Effects: core.Allocates,
		Doc: "Gives the words of `s`: what lies between its runs of white space.",
		Bind: always(unary(func(rt *value.Runtime, s value.Cell) value.Cell {
			rt.Work(len(s.Text()))
			return listOfParts(rt, s, strings.FieldsSeq(s.Text()))
		})),
	},
	trimming("string.trim_start", strings.TrimLeft, "Drops any of the `characters` from the start of `s`."),
	trimming("string.trim_end", strings.TrimRight, "Drops any of the `characters` from the end of `s`."),
	{
		Name: "string.encode", Signature: "list<u8>(string s)", Op: core.Native, Effects: core.Allocates,
		Doc:  "Gives a new list of the UTF-8 bytes of `s`.",
		Bind: always(unary(func(rt *value.Runtime, s value.Cell) value.Cell { return value.Bytes(rt, s.Text()) })),
	},
	{
		Name: "string.decode", Signature: "string(list<u8> bytes)", Op: core.Native, Effects: core.Reads | core.Faults,
		Doc:  "Reads bytes as UTF-8. Any that are not valid are a fault.",
		Bind: always(unary(decode)),
	},
	{
		Name: "string.parse.radix", Signature: "(T | void)(string s, integer radix, type T)", Op: core.Native, Where: core.Bits, Effects: core.Faults,
		Doc:  "Reads an integer in a radix from 2 to 36, with any sign and surrounding space, or gives `void`.",
		Bind: bindParseRadix,
	},
	{
		Name: "string.of.radix", Signature: "string(integer n, integer radix)", Op: core.Native, Effects: core.Faults,
		Doc:  "Spells an integer in a radix from 2 to 36, in lower case.",
		Bind: bindSpellRadix,
	},
	runeClass("rune.is_digit", unicode.IsDigit, "Tells whether `r` is a decimal digit, in any script."),
	runeClass("rune.is_letter", unicode.IsLetter, "Tells whether `r` is a letter."),
	runeClass("rune.is_space", unicode.IsSpace, "Tells whether `r` is white space."),
	runeClass("rune.is_upper", unicode.IsUpper, "Tells whether `r` is an upper-case letter."),
	runeClass("rune.is_lower", unicode.IsLower, "Tells whether `r` is a lower-case letter."),
}

func runeClass(name string, has func(rune) bool, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: "i1(rune r)", Op: core.Native, Doc: doc,
		Bind: always(value.Native{Scalar: func(_ *value.Runtime, r, _, _ value.Cell) value.Cell { return value.Truth(has(rune(r.Word))) }}),
	}
}

func bindSplitN(call *core.Node) value.Native {
	most := counter(call.Args[2].Type)
	return value.Native{Scalar: func(rt *value.Runtime, s, separator, count value.Cell) value.Cell {
		n, text := most.of(count), s.Text()
		if n < 1 {
			panic(fault.Mistakef("cannot split into at most %d pieces", n))
		}
		rt.Work(len(text))
		return listOfParts(rt, s, func(yield func(string) bool) {
			for piece := range strings.SplitSeq(text, separator.Text()) {
				if n--; n == 0 || len(piece) == len(text) {
					yield(text)
					return
				}
				if text = text[len(piece)+len(separator.Text()):]; !yield(piece) {
					return
				}
			}
		})
	}}
}

func decode(rt *value.Runtime, list value.Cell) value.Cell {
	bytes := list.Bytes()
	if rt.Reserve(uint64(len(bytes)), 1); !utf8.Valid(bytes) {
		panic(fault.Mistakef("these bytes are not valid UTF-8"))
	}
	return value.Text(string(bytes))
}

func radixOf(reader countReader, c value.Cell) int {
	radix := reader.of(c)
	if radix < 2 || radix > 36 {
		panic(fault.Mistakef("the radix %d is not from 2 to 36", radix))
	}
	return int(radix)
}

func bindParseRadix(call *core.Node) value.Native {
	base, t := counter(call.Args[1].Type), typeArgument(call, 2)
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		radix, text := radixOf(base, in[1]), strings.TrimSpace(in[0].Text())
		rt.Work(len(text))
		out[0] = value.Truth(false)
		// Each digit that counts adds at least a bit.
		if len(strings.TrimLeft(text, "+-0")) > t.Bits() {
			return
		}
		if n, ok := new(big.Int).SetString(text, radix); ok && value.Fits(t, n) {
			setOptional(out, value.WrapBig(t, n), true)
		}
	}}
}

func bindSpellRadix(call *core.Node) value.Native {
	t, base := call.Args[0].Type, counter(call.Args[1].Type)
	return binary(func(rt *value.Runtime, n, radix value.Cell) value.Cell {
		rt.WorkProduct(t.Bits(), t.Bits())
		return value.ASCII(value.BigInt(t, n).Text(radixOf(base, radix)))
	})
}
