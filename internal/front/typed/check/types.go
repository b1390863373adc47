package check

import (
	"maps"
	"slices"

	"doir/internal/base/source"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// maxTypeSize bounds a type that is written out, since inference can double one at each step.
const maxTypeSize = 10_000

// resultType resolves a type that may be `void`.
func (c *checker) resultType(t *syntax.Type) *tree.Type {
	if t.Head == "void" {
		return tree.Void
	}
	return c.valueType(t)
}

func (c *checker) valueType(t *syntax.Type) *tree.Type {
	switch t.Head {
	case "":
		return tree.Invalid
	case "void":
		c.errorf(t.At, "`void` is not the type of a value").help("it can only be a function's result")
		return tree.Invalid
	case "list":
		return c.types.List(c.valueType(t.Args[0]))
	case "set":
		return c.types.Set(c.keyType(t.Args[0].At, c.valueType(t.Args[0]), "a set's element"))
	case "map":
		return c.types.Map(c.keyType(t.Args[0].At, c.valueType(t.Args[0]), "a map's key"), c.valueType(t.Args[1]))
	case "fn":
		last := len(t.Args) - 1
		return c.types.Func(c.valueTypes(t.Args[:last]), c.resultType(t.Args[last]))
	case "(":
		return c.bounded(t.At, c.types.Tuple(c.valueTypes(t.Args)...))
	case "|":
		return c.types.Union(c.valueTypes(t.Args)...)
	case "?":
		return c.types.Optional(c.valueType(t.Args[0]))
	}
	if primitive := primitiveNamed(t.Head); primitive != nil {
		return primitive
	}
	return c.namedType(t)
}

func (c *checker) valueTypes(written []*syntax.Type) []*tree.Type {
	types := make([]*tree.Type, len(written))
	for i, t := range written {
		types[i] = c.valueType(t)
	}
	return types
}

func primitiveNamed(name string) *tree.Type {
	switch name {
	case "void":
		return tree.Void
	case "bool":
		return tree.Bool
	case "int":
		return tree.Int
	case "float":
		return tree.Float
	case "byte":
		return tree.Byte
	case "rune":
		return tree.Rune
	case "string":
		return tree.String
	case "bytes":
		return tree.Bytes
	case "nil":
		return tree.Nil
	}
	return nil
}

// declaredType gives the type that a symbol declares, or nil.
func declaredType(symbol tree.Symbol) *tree.Type {
	switch symbol := symbol.(type) {
	case *tree.Struct:
		return symbol.Type
	case *tree.Interface:
		return symbol.Type
	case *tree.Enum:
		return symbol.Type
	}
	return nil
}

func (c *checker) namedType(t *syntax.Type) *tree.Type {
	symbol := c.globals[t.Head]
	switch declared := declaredType(symbol); {
	case declared != nil:
		c.use(t.At, symbol, nil)
		return declared
	case c.damaged[symbol] || c.syntax.MayDeclare(t.Head):
	case symbol != nil:
		c.errorf(t.At, "`%s` is %s, not a type", t.Head, describe(symbol)).declaredAt(symbol)
	default:
		r := c.errorf(t.At, "unknown type `%s`", t.Head)
		if ours := foreignType(t.Head); ours != "" {
			r.help("did you mean `%s`?", ours)
		}
		c.suggest(r, t.Head, c.typeNames)
	}
	return tree.Invalid
}

func (c *checker) typeNames(yield func(string) bool) {
	for _, name := range []string{"bool", "int", "float", "byte", "rune", "string", "bytes", "void"} {
		if !yield(name) {
			return
		}
	}
	for name := range maps.Keys(c.globals) {
		if declaredType(c.globals[name]) != nil && !yield(name) {
			return
		}
	}
}

// keyType gives t if it can be hashed. Role says what it is for.
func (c *checker) keyType(at source.Span, t *tree.Type, role string) *tree.Type {
	if !isHashable(t) {
		c.errorf(at, "`%s` cannot be %s", t, role).help("only numbers, `bool`, `rune`, `string`, `bytes`, enums and tuples of those can be hashed")
		return tree.Invalid
	}
	return t
}

func isHashable(t *tree.Type) bool {
	switch t.Kind {
	case tree.KindInvalid, tree.KindBool, tree.KindInt, tree.KindFloat, tree.KindByte, tree.KindRune, tree.KindString, tree.KindBytes, tree.KindEnum:
		return true
	case tree.KindTuple:
		return !slices.ContainsFunc(t.Parts, func(part *tree.Type) bool { return !isHashable(part) })
	}
	return false
}

// bounded gives t unless it is too large.
func (c *checker) bounded(at source.Span, t *tree.Type) *tree.Type {
	switch {
	case t.Size() > maxTypeSize:
		c.errorf(at, "the type of this has more than %d parts", maxTypeSize).help("use a struct or a list for some of them")
	case t.Depth() > tree.MaxDepth:
		c.errorf(at, "the type of this nests more than %d levels deep", tree.MaxDepth).help("use a struct for one of the levels")
	default:
		return t
	}
	return tree.Invalid
}

// zeroValue gives the value of a variable without an initializer, or nil if its type has none.
func zeroValue(at source.Span, t *tree.Type) tree.Expr {
	node := typed(at, t)
	switch t.Kind {
	case tree.KindInvalid:
		return bad(at)
	case tree.KindBool:
		return &tree.BoolLit{Typed: node}
	case tree.KindInt, tree.KindByte, tree.KindRune:
		return &tree.IntLit{Typed: node}
	case tree.KindFloat:
		return &tree.FloatLit{Typed: node}
	case tree.KindString, tree.KindBytes:
		return &tree.TextLit{Typed: node}
	case tree.KindList:
		return &tree.ListLit{Typed: node}
	case tree.KindMap:
		return &tree.MapLit{Typed: node}
	case tree.KindSet:
		return &tree.SetLit{Typed: node}
	case tree.KindTuple:
		tuple := &tree.TupleLit{Typed: node}
		for _, part := range t.Parts {
			tuple.Elems = append(tuple.Elems, zeroValue(at, part))
		}
		if !slices.Contains(tuple.Elems, nil) {
			return tuple
		}
	}
	if t.Has(tree.Nil) {
		return widen(&tree.NilLit{Typed: typed(at, tree.Nil)}, t)
	}
	return nil
}
