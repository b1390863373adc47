package check

import "doir/internal/front/typed/tree"

// conversionHint says how to get from a value to a type that it does not have.
func (c *checker) conversionHint(x tree.Expr, to *tree.Type) string {
	from := x.Type()
	if literal, isLiteral := x.(*tree.IntLit); isLiteral && from == tree.Int && to.Has(tree.Float) {
		return sprintf("write `%d.0`", literal.Value)
	}
	if converter := converterBetween(from, to); converter != "" {
		return "convert it with `" + converter + "`"
	}
	switch {
	case from == tree.Nil:
		return sprintf("only an optional, such as `%s`, can be nil", c.types.Optional(to))
	case from.Kind == tree.KindUnion && from.Has(tree.Nil) && c.withoutNil(from).Fits(to),
		from.IsSum() && to.Fits(from):
		return narrowingHint(x)
	case to == tree.Bool:
		return truthHint(from)
	case from.Kind == tree.KindFunc && from.Result == to:
		return "call the function to get its result"
	case from.Kind == tree.KindStruct && to.Kind == tree.KindInterface:
		return sprintf("`%s` does not implement `%s`; that is declared as `struct %[1]s : %[2]s`", from, to)
	case from.Kind == to.Kind && from.Elem != nil && from.Key == to.Key && from.Elem.Fits(to.Elem):
		return "a collection keeps the type that it was made with; copy the elements to a new one"
	}
	return ""
}

func converterBetween(from, to *tree.Type) string {
	switch [2]tree.Kind{from.Kind, to.Kind} {
	case [2]tree.Kind{tree.KindInt, tree.KindFloat}:
		return "IntToFloat"
	case [2]tree.Kind{tree.KindFloat, tree.KindInt}:
		return "FloatToInt"
	case [2]tree.Kind{tree.KindInt, tree.KindByte}:
		return "IntToByte"
	case [2]tree.Kind{tree.KindByte, tree.KindInt}:
		return "ByteToInt"
	case [2]tree.Kind{tree.KindInt, tree.KindRune}:
		return "RuneFromInt"
	case [2]tree.Kind{tree.KindRune, tree.KindInt}:
		return "RuneToInt"
	case [2]tree.Kind{tree.KindString, tree.KindInt}:
		return "ParseInt"
	case [2]tree.Kind{tree.KindString, tree.KindFloat}:
		return "ParseFloat"
	case [2]tree.Kind{tree.KindString, tree.KindBytes}:
		return "Encode"
	case [2]tree.Kind{tree.KindBytes, tree.KindString}:
		return "Decode"
	}
	if to.Has(tree.String) && !from.IsSum() && from != tree.Nil && from.Kind != tree.KindFunc {
		return "ToString"
	}
	return ""
}

func truthHint(t *tree.Type) string {
	switch {
	case t.IsSum() && t.Has(tree.Nil):
		return "compare it, as in `x != nil`"
	case t == tree.Int || t == tree.Byte:
		return "compare it, as in `x != 0`"
	case t.Elem != nil || t == tree.String || t == tree.Bytes:
		return "test its length, as in `Len(x) > 0`"
	}
	return ""
}

// narrowingHint says how to get at the member that a value holds, if it is a sum.
func narrowingHint(x tree.Expr) string {
	t := x.Type()
	switch ref, isVar := x.(*tree.VarRef); {
	case !t.IsSum():
		return ""
	case !t.Has(tree.Nil) || len(t.Alternatives()) > 2:
		return "use `match` to find out which type it holds"
	case isVar:
		return sprintf("`%s` may be nil here; test `%[1]s != nil` first, or use `Unwrap(%[1]s)`", ref.Var.Name)
	}
	return "it may be nil; use `Unwrap`, or put it in a variable and test that, since only variables are narrowed"
}

// foreignName gives our word for one that other languages use.
func foreignName(name string) string {
	switch name {
	case "null", "None", "NULL", "undefined":
		return "nil"
	case "True":
		return "true"
	case "False":
		return "false"
	case "this":
		return "self"
	case "println", "Println", "puts":
		return "WritelnOut"
	case "str":
		return "ToString"
	case "length", "size", "Length", "Size":
		return "Len"
	case "push", "Push":
		return "Append"
	}
	return ""
}

// foreignType gives our name for a type that other languages have.
func foreignType(name string) string {
	switch name {
	case "str", "String":
		return "string"
	case "i32", "i64", "u32", "u64", "long", "integer", "usize":
		return "int"
	case "double", "f32", "f64":
		return "float"
	case "boolean":
		return "bool"
	case "char":
		return "rune"
	case "u8":
		return "byte"
	case "None", "unit":
		return "void"
	}
	return ""
}
