package lib

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"doir/internal/rt/fault"
	"doir/internal/rt/value"
)

var scanning = family{
	"string.rfind": always(binary(finding(strings.LastIndex))),
	"string.count": always(binary(func(rt *value.Runtime, s, wanted value.Cell) value.Cell {
		rt.Work(len(s.Text()))
		return value.Int(int64(strings.Count(s.Text(), wanted.Text())))
	})),
	"string.split_n": bindSplitN,
	"string.fields": always(unary(func(rt *value.Runtime, s value.Cell) value.Cell {
		rt.Work(len(s.Text()))
		return listOfParts(rt, s, strings.FieldsSeq(s.Text()))
	})),
	"string.encode":      always(unary(func(rt *value.Runtime, s value.Cell) value.Cell { return value.Bytes(rt, s.Text()) })),
	"string.decode":      always(unary(decode)),
	"string.parse.radix": bindParseRadix,
	"string.of.radix":    bindSpellRadix,
	"string.trim_start":  trimming(strings.TrimLeft),
	"string.trim_end":    trimming(strings.TrimRight),
	"rune.is_digit":      runeClass(unicode.IsDigit),
	"rune.is_letter":     runeClass(unicode.IsLetter),
	"rune.is_space":      runeClass(unicode.IsSpace),
	"rune.is_upper":      runeClass(unicode.IsUpper),
	"rune.is_lower":      runeClass(unicode.IsLower),
}

func bindSplitN(call Call) value.Native {
	most := counter(call.Args[2])
	return value.Native{Scalar: func(rt *value.Runtime, s, separator, count value.Cell) value.Cell {
		n, text := most.of(count), s.Text()
		if n < 1 {
			panic(fault.Mistakef("cannot split into at most %d pieces", n))
		}
		rt.Work(len(text))
		return listOfParts(rt, s, func(yield func(string) bool) {
			for piece := range strings.SplitSeq(text, separator.Text()) {
				n--
				if n == 0 || len(piece) == len(text) {
					yield(text)
					return
				}
				text = text[len(piece)+len(separator.Text()):]
				if !yield(piece) {
					return
				}
			}
		})
	}}
}

func decode(rt *value.Runtime, list value.Cell) value.Cell {
	bytes := list.Bytes()
	rt.Reserve(uint64(len(bytes)), 1)
	if !utf8.Valid(bytes) {
		panic(fault.Mistakef("these bytes are not valid UTF-8"))
	}
	return rt.Adopt(string(bytes))
}

func radixOf(reader countReader, c value.Cell) int {
	radix := reader.of(c)
	if radix < 2 || radix > 36 {
		panic(fault.Mistakef("the radix %d is not from 2 to 36", radix))
	}
	return int(radix)
}

func bindParseRadix(call Call) value.Native {
	base, t := counter(call.Args[1]), heldBy(call.Result)
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		radix, text := radixOf(base, in[1]), strings.TrimSpace(in[0].Text())
		rt.Work(len(text))
		out[0] = value.Truth(false)
		if word, err := strconv.ParseInt(text, radix, 64); err == nil && !t.IsWide() {
			setOptional(out, value.Int(word), fitsWord(t, word))
			return
		}
		// Each digit that counts adds at least a bit.
		if len(strings.TrimLeft(text, "+-0")) > t.Bits() {
			return
		}
		n, ok := new(big.Int).SetString(text, radix)
		if ok && value.Fits(t, n) {
			setOptional(out, value.WrapBig(t, n), true)
		}
	}}
}

func bindSpellRadix(call Call) value.Native {
	t, base := call.Args[0], counter(call.Args[1])
	if !t.IsWide() {
		scratch := make([]byte, 0, 65)
		return value.Native{Scalar: func(rt *value.Runtime, n, radix, _ value.Cell) value.Cell {
			if t.Signed() {
				return rt.NewText(strconv.AppendInt(scratch, n.Int(), radixOf(base, radix)))
			}
			return rt.NewText(strconv.AppendUint(scratch, n.Word, radixOf(base, radix)))
		}}
	}
	return binary(func(rt *value.Runtime, n, radix value.Cell) value.Cell {
		rt.WorkProduct(t.Bits(), t.Bits())
		digits := value.BigInt(t, n).Text(radixOf(base, radix))
		rt.Ask(uint64(len(digits)))
		return rt.Adopt(digits)
	})
}

func runeClass(has func(rune) bool) binder {
	return always(value.Native{Scalar: func(_ *value.Runtime, r, _, _ value.Cell) value.Cell { return value.Truth(has(rune(r.Word))) }})
}
