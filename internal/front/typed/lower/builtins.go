package lower

import (
	"strings"

	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// direct holds the built-ins that are one call, of DOIR's library or the runtime's, with the same arguments.
var direct = [tree.Builtins]operation{
	tree.Abs: {"abs", "magnitude"}, tree.Min: {"min", "smaller"}, tree.Max: {"max", "larger"}, tree.Sum: {"sum_of", "sum"},
	tree.Pow: {"pow", "power"}, tree.Sqrt: {"sqrt", "root"}, tree.IsInf: {"is_infinite", "infinite"},

	tree.IntToStr: {"string.of", "text"}, tree.RuneToStr: {"string.of", "text"}, tree.FormatInt: {"string.of.radix", "digits"},
	tree.ParseInt: {"parse_int", "number"}, tree.ParseFloat: {"parse_float", "number"},

	tree.MakeBytes: {"zero_bytes", "bytes"}, tree.BytesFrom: {"list.copy", "bytes"},
	tree.Encode: {"string.encode", "bytes"}, tree.Decode: {"string.decode", "text"},

	tree.CharAt: {"string.at", "character"}, tree.Substring: {"string.slice", "part"},
	tree.Upper: {"string.upper", "upper"}, tree.Lower: {"string.lower", "lower"},
	tree.Trim: {"string.trim", "trimmed"}, tree.TrimStart: {"string.trim_start", "trimmed"}, tree.TrimEnd: {"string.trim_end", "trimmed"},
	tree.Split: {"split_text", "pieces"}, tree.SplitN: {"split_text_n", "pieces"}, tree.SplitWhitespace: {"string.fields", "words"},
	tree.Find: {"string.find", "position"}, tree.RFind: {"string.rfind", "position"}, tree.Count: {"string.count", "count"},
	tree.Replace: {"string.replace", "replaced"}, tree.Reverse: {"reverse_text", "reversed"},

	tree.Append: {"list.append", unnamed}, tree.Insert: {"list.insert", unnamed},
	tree.Pop: {"list.pop", "last"}, tree.RemoveAt: {"list.remove", "removed"},
	tree.Reversed: {"reversed_list", "reversed"}, tree.RangeList: {"range_list", "numbers"},

	tree.Delete: {"map.remove", unnamed}, tree.Keys: {"map.keys", "keys"}, tree.Values: {"map.values", "values"},
	tree.Merge: {"merge_maps", "merged"},

	tree.Add: {"set.add", unnamed}, tree.Remove: {"set.remove", unnamed}, tree.Union: {"set_union", "either"},
	tree.Intersection: {"set_intersection", "both"}, tree.Difference: {"set_difference", "rest"},

	tree.Print: {"write", unnamed}, tree.ReadLine: {"read.line", "line"}, tree.ReadAll: {"read.all", "input"},
	tree.ReadBytes: {"read.bytes", "input"}, tree.ReadBytesN: {"read.bytes", "input"}, tree.ReadBytesLine: {"read.bytes.line", "line"},
	tree.Args: {"args", "arguments"}, tree.GetEnv: {"env.get", "setting"}, tree.Assert: {"assert", unnamed},
}

// runeClass names the test of one rune, and that of a whole string.
type runeClass struct{ one, all string }

var runeClasses = [tree.Builtins]runeClass{
	tree.IsDigit: {"rune.is_digit", "all_digits"}, tree.IsAlpha: {"rune.is_letter", "all_letters"},
	tree.IsAlnum: {"is_alphanumeric", "all_alphanumeric"}, tree.IsSpace: {"rune.is_space", "all_space"},
	tree.IsUpper: {"rune.is_upper", "all_upper"}, tree.IsLower: {"rune.is_lower", "all_lower"},
}

func (l *lowerer) builtin(e *tree.CallBuiltin) operand {
	if e.Builtin == tree.Format {
		return l.fillTemplate(e.Args[0], e.Args[1:])
	}
	if e.Builtin == tree.ToString {
		value, t := l.loosely(e.Args[0])
		return l.toString(t, value)
	}
	args := l.exprs(e.Args)
	if op := direct[e.Builtin]; op.callee != "" {
		return l.call(op.result, op.callee, args...)
	}
	switch t := e.Args[0].Type(); e.Builtin {
	case tree.Round, tree.Floor, tree.Ceil:
		return l.call("whole", "cast", l.call("rounded", strings.ToLower(e.Builtin.String()), args[0]), l.typeOf(e.T))
	case tree.IntToFloat, tree.FloatToInt, tree.ByteToInt, tree.IntToByte, tree.RuneFromInt, tree.RuneToInt:
		return l.call("as_"+l.spell(e.T), "cast", args[0], l.typeOf(e.T))
	case tree.DivMod:
		return l.bind("pair", e.T, l.aggregate(l.operate(tree.Div, args...), l.operate(tree.Rem, args...)))
	case tree.IsNaN:
		return l.call("is_nan", "not_equal", args[0], args[0])
	case tree.Unwrap:
		return l.unwrap(args[0], t, e.T)
	case tree.Join:
		return l.call("joined", "string.join", args[1], args[0])
	case tree.StartsWith:
		return l.call("starts", forText(t, "string.starts_with", "bytes_start_with"), args...)
	case tree.EndsWith:
		return l.call("ends", forText(t, "string.ends_with", "bytes_end_with"), args...)
	case tree.IsDigit, tree.IsAlpha, tree.IsAlnum, tree.IsSpace, tree.IsUpper, tree.IsLower:
		class := runeClasses[e.Builtin]
		return l.eitherWay(args[0], t, e.T, func(held operand, member *tree.Type) operand {
			return l.call("in_class", forText(member, class.all, class.one), held)
		})
	case tree.Printf:
		return l.formatted("print_formatted", e, args)
	case tree.Sprintf:
		return l.formatted("percent_formatted", e, args)
	case tree.LispFormat:
		return l.formatted("tilde_formatted", e, args)
	case tree.WriteOut, tree.WriteErr, tree.WritelnOut, tree.WritelnErr:
		return l.eitherWay(args[0], t, e.T, func(held operand, member *tree.Type) operand { return l.write(e.Builtin, member, held) })
	case tree.ReadFile:
		return l.call("content", "text_or_bytes", l.call("bytes", "file.read", args[0]))
	case tree.WriteFile:
		return l.call(unnamed, "file.write", args[0], l.eitherWay(args[1], e.Args[1].Type(), tree.Bytes, l.asBytes))
	case tree.Exit:
		l.end("terminate", args[0])
		return nil
	}
	return l.collectionBuiltin(e, args)
}

// forText picks between the function for a string and the one for whatever else a built-in takes.
func forText(t *tree.Type, text, other string) string {
	if t == tree.String {
		return text
	}
	return other
}

func (l *lowerer) collectionBuiltin(e *tree.CallBuiltin, args []operand) operand {
	switch t := e.Args[0].Type(); e.Builtin {
	case tree.Len:
		return l.call("length", family(t)+".length", args...)
	case tree.Concat:
		return l.call("joined", family(t)+".concat", args...)
	case tree.Repeat:
		return l.call("repeated", family(t)+".repeat", args[0], l.call("times", "max", args[1], l.integer(0)))
	case tree.Contains:
		if family(t) != "list" {
			return l.call("found", family(t)+".contains", args...)
		}
		return l.call("found", "greater_equal", l.indexOf(e.Args[1].Type(), args[0], args[1]), l.integer(0))
	case tree.IndexOf:
		return l.indexOf(t.Elem, args[0], args[1])
	case tree.Sorted:
		if t.Kind == tree.KindSet {
			return l.sortKeys(t.Elem, l.call("sorted", "set.items", args[0]))
		}
		return l.sortKeys(t.Elem, l.call("sorted", "list.copy", args[0]))
	case tree.Get:
		return l.get(e, args)
	case tree.Items:
		return l.call("pairs", "map_items", args[0], l.typeOf(e.T.Elem))
	}
	panic("cannot lower the built-in " + e.Builtin.String())
}

// get looks the key up only once, unless `map.find` could not tell a missing value from one that is there.
func (l *lowerer) get(e *tree.CallBuiltin, args []operand) operand {
	t, entries, key := e.Args[0].Type(), args[0], args[1]
	switch {
	case l.isVoid(t.Elem):
		return l.nothing()
	case len(args) == 2:
		return l.call("found", "map.find", entries, key)
	case !t.Elem.IsSum():
		return l.orElse("value", l.call("found", "map.find", entries, key), t.Elem, given(args[2]))
	}
	present := l.call("found", "map.contains", entries, key)
	return l.choose("value", e.T, present, func() operand { return l.index(t, entries, key) }, given(args[2]))
}

// fillTemplate lowers Format. A literal template is cut up here, and needs no check.
func (l *lowerer) fillTemplate(template tree.Expr, values []tree.Expr) operand {
	literal, ok := template.(*tree.TextLit)
	if !ok {
		text := l.expr(template)
		return l.call("text", "fill_template", text, l.bind("values", l.program.Types.List(tree.String), l.aggregate(l.items(values)...)))
	}
	var pieces []operand
	for i, piece := range strings.Split(literal.Value, "{}") {
		if piece != "" || len(values) == 0 {
			pieces = append(pieces, l.text(piece))
		}
		if i < len(values) {
			pieces = append(pieces, l.expr(values[i]))
		}
	}
	return l.call("text", "string.concat", pieces...)
}

func (l *lowerer) asBytes(value operand, t *tree.Type) operand {
	if t == tree.String {
		return l.call("bytes", "string.encode", value)
	}
	return value
}

// write lowers one of the four output functions for a string or for bytes.
func (l *lowerer) write(builtin tree.Builtin, t *tree.Type, value operand) operand {
	toError := builtin == tree.WriteErr || builtin == tree.WritelnErr
	var stream syntax.Expr = l.global("stdout")
	if toError {
		stream = l.global("stderr")
	}
	lineEnd := ""
	if builtin == tree.WritelnOut || builtin == tree.WritelnErr {
		lineEnd = "\n"
	}
	switch {
	case t == tree.Bytes && lineEnd == "":
		return l.call(unnamed, "write.bytes", stream, value)
	case t == tree.Bytes:
		l.do("write.bytes", stream, value)
		return l.call(unnamed, "fprintf", stream, l.text(lineEnd))
	case toError:
		return l.call(unnamed, "fprintf", stream, l.text("%s"+lineEnd), value)
	case lineEnd == "":
		return l.call(unnamed, "write", value)
	}
	return l.call(unnamed, "print", value)
}
