package gogen

import (
	"fmt"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/types"
)

// A shortcut does a built-in, or its common case, without a call through the library's closures.
// It reports false, having written nothing, for types that it does not serve.
//
// Go expands only the very smallest functions in a large one, so what has to be fast there is spelled out.
type shortcut func(*writer, *core.Node) bool

var shortcuts = map[string]shortcut{
	"assert": (*writer).assert,

	"bits.count":          onWords("CountBits"),
	"bits.leading_zeros":  onWords("LeadingZeros"),
	"bits.trailing_zeros": onWords("TrailingZeros"),
	"bits.swap_bytes":     onWords("SwapBytes"),
	"multiply.high":       onWords("MultiplyHigh"),
	"add.overflows":       onWords("AddOverflows"),
	"subtract.overflows":  onWords("SubtractOverflows"),
	"multiply.overflows":  onWords("MultiplyOverflows"),
	"rotate.left":         rotation("RotateLeft", ""),
	"rotate.right":        rotation("RotateRight", "-"),
	"cast.saturating":     (*writer).saturate,
	"bitcast":             (*writer).bitcast,
	"copy_sign":           (*writer).copySign,
	"floor":               rounding("Floor"),
	"ceil":                rounding("Ceil"),
	"round":               rounding("Round"),
	"round.even":          rounding("RoundToEven"),
	"truncate":            rounding("Trunc"),

	"load.bytes":  (*writer).loadBytes,
	"store.bytes": (*writer).storeBytes,

	"string.length": (*writer).textLength,
	"string.at":     (*writer).runeAt,
	"string.concat": (*writer).concatPair,

	"list.append":  (*writer).appendItem,
	"list.pop":     (*writer).popItem,
	"map.find":     (*writer).mapFind,
	"map.get":      (*writer).mapGet,
	"map.set":      (*writer).mapSet,
	"map.contains": (*writer).contains,
	"set.contains": (*writer).contains,
}

// builtin writes the call of a built-in that has no operation of its own.
func (w *writer) builtin(n *core.Node) {
	if write := shortcuts[n.Builtin.Name]; write == nil || n.Builtin.Hosted != nil || !write(w, n) {
		w.library(n)
	}
}

// orLibrary does a built-in the quick way if a condition holds. Quick is given the variable for the result.
func (w *writer) orLibrary(n *core.Node, condition string, quick func(result string)) bool {
	result := w.reserve(n, n.Type)
	w.begin("if %s {", condition)
	quick(result)
	w.indent--
	w.begin("} else {")
	if w.library(n); result != "" {
		w.say("%s = %s", result, w.name(n))
		w.notes[n.ID].name = result
	}
	w.end("}")
	return true
}

// valueOrLibrary is orLibrary where the quick way is an expression.
func (w *writer) valueOrLibrary(n *core.Node, condition, expression string) bool {
	return w.orLibrary(n, condition, func(result string) { w.say("%s = %s", result, expression) })
}

func (w *writer) assert(n *core.Node) bool {
	return arith.IsBit(n.Args[0].Type) && w.orLibrary(n, w.value(n.Args[0]), func(string) {})
}

func (w *writer) textLength(n *core.Node) bool {
	w.define(n, "int64(%s.Runes())", w.value(n.Args[0]))
	return true
}

func (w *writer) runeAt(n *core.Node) bool {
	if !arith.IsWordInteger(n.Args[1].Type) {
		return false
	}
	text, i := w.value(n.Args[0]), w.index(n.Args[1])
	return w.valueOrLibrary(n, fmt.Sprintf("%[1]s.IsASCII() && %[2]s < %[1]s.Word", text, i), fmt.Sprintf("int32(*(*byte)(unsafe.Add(%s.Ref, %s)))", text, i))
}

func (w *writer) concatPair(n *core.Node) bool {
	if len(n.Args) != 2 || n.Args[0].Type != types.String || n.Args[1].Type != types.String {
		return false
	}
	w.define(n, "value.ConcatPair(&built.RT, %s, %s)", w.value(n.Args[0]), w.value(n.Args[1]))
	w.faultsAt(n)
	return true
}
