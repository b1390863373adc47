package builtin

import (
	"math"
	"strconv"
	"strings"

	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var parsing = []*core.Builtin{
	{
		Name: "string.parse", Signature: "(T | void)(string s, type T)", Op: core.Native, Where: core.Numbers,
		Doc:  "Reads all of `s` as a decimal number, or gives `void` if it is not one or does not fit in `T`.",
		Bind: bindParse,
	},
}

func bindParse(call *core.Node) value.Native {
	t, parse := typeArgument(call, 1), parseInteger
	if isFloat(t) {
		parse = parseFloat
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		text := in[0].Text()
		rt.Work(len(text))
		number, ok := parse(text, t)
		setOptional(out, number, ok)
	}}
}

const decimalDigits = "0123456789"

func parseInteger(text string, t *types.Type) (value.Cell, bool) {
	if strings.TrimLeft(strings.TrimPrefix(text, "-"), decimalDigits) != "" {
		return value.Cell{}, false
	}
	return parseExactly(text, t)
}

func parseFloat(text string, t *types.Type) (value.Cell, bool) {
	// strconv also takes a plus sign, hex, `inf` and `nan`.
	if strings.HasPrefix(text, "+") || strings.TrimLeft(text, decimalDigits+".eE+-") != "" {
		return value.Cell{}, false
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return value.Cell{}, false
	}
	if t != types.F64 && value.Round(t, math.Nextafter(f, math.Inf(-1))) != value.Round(t, math.Nextafter(f, math.Inf(1))) {
		// So near a tie, the first rounding may have hidden which side the text is on.
		return parseExactly(text, t)
	}
	rounded := value.Round(t, f)
	return value.Float(rounded), !math.IsInf(rounded, 0)
}

func parseExactly(text string, t *types.Type) (value.Cell, bool) {
	number, err := constant.ParseNumber(text)
	if err != nil {
		return value.Cell{}, false
	}
	cell, err := number.As(t)
	return cell, err == nil
}
