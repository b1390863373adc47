package check

import (
	"slices"
	"strings"

	"doir/internal/front/typed/tree"
)

// constraint limits the T of a signature.
type constraint uint8

const (
	anyType constraint = iota
	signed
	numbers
	ordered
)

func (k constraint) allows(t *tree.Type) bool {
	switch k {
	case signed:
		return t == tree.Int || t == tree.Float
	case numbers:
		return isNumber(t)
	case ordered:
		return isOrdered(t)
	}
	return true
}

func (k constraint) String() string {
	return [...]string{"any type", "`int` or `float`", "`int`, `float` or `byte`", "`int`, `float`, `byte`, `rune` or `string`"}[k]
}

// pattern is a type in a signature, written without spaces. It may mention T and K.
type pattern string

func (p pattern) isGeneric() bool { return strings.ContainsAny(string(p), "TK") }

func (p pattern) String() string {
	return strings.NewReplacer(",", ", ", "|", " | ").Replace(string(p))
}

// inside gives what lies between a prefix and a suffix, if the pattern has both.
func (p pattern) inside(prefix, suffix string) (pattern, bool) {
	rest, starts := strings.CutPrefix(string(p), prefix)
	rest, ends := strings.CutSuffix(rest, suffix)
	return pattern(rest), starts && ends
}

type overload struct {
	params []pattern
	result pattern
	t      constraint
}

// typeArguments is what T and K stand for, or nil while that is unknown.
type typeArguments struct{ t, k *tree.Type }

func builtinsByName() map[string]tree.Builtin {
	byName := make(map[string]tree.Builtin, tree.Builtins+2)
	for builtin := range tree.Builtins {
		byName[builtin.String()] = builtin
	}
	byName["WriteBytes"], byName["WriteStderr"] = tree.WriteOut, tree.WriteErr
	return byName
}

// builtinLike gives the built-in that a method's name in another language stands for, or "".
func (c *checker) builtinLike(name string) string {
	for builtin := range tree.Builtins {
		if strings.EqualFold(builtin.String(), name) || builtin.String() == foreignName(name) {
			return builtin.String()
		}
	}
	return ""
}

func (c *checker) overloadsOf(builtin tree.Builtin) []overload {
	if s := signatures[builtin]; c.overloads[builtin] == nil && s.text != "" {
		for text := range strings.SplitSeq(s.text, "; ") {
			params, result, _ := strings.Cut(text, " -> ")
			o := overload{result: pattern(result), t: s.t}
			for param := range strings.FieldsSeq(params) {
				o.params = append(o.params, pattern(strings.TrimSuffix(param, ",")))
			}
			c.overloads[builtin] = append(c.overloads[builtin], o)
		}
	}
	return c.overloads[builtin]
}

func (c *checker) overloadsTaking(builtin tree.Builtin, args int) []overload {
	return slices.DeleteFunc(slices.Clone(c.overloadsOf(builtin)), func(o overload) bool { return len(o.params) != args })
}

// instantiate gives the type that a pattern stands for, which is Invalid if it needs what is unknown.
func (c *checker) instantiate(p pattern, args typeArguments) *tree.Type {
	if t := primitiveNamed(string(p)); t != nil {
		return t
	}
	each := func(patterns pattern, separator string) (types []*tree.Type) {
		for part := range strings.SplitSeq(string(patterns), separator) {
			types = append(types, c.instantiate(pattern(part), args))
		}
		return types
	}
	if elem, is := p.inside("list[", "]"); is {
		return c.types.List(c.instantiate(elem, args))
	}
	if elem, is := p.inside("set[", "]"); is {
		return c.types.Set(c.instantiate(elem, args))
	}
	if both, is := p.inside("map[", "]"); is {
		parts := each(both, ",")
		return c.types.Map(parts[0], parts[1])
	}
	if elems, is := p.inside("(", ")"); is {
		return c.types.Tuple(each(elems, ",")...)
	}
	if value, is := p.inside("", "?"); is {
		return c.types.Optional(c.instantiate(value, args))
	}
	switch {
	case strings.Contains(string(p), "|"):
		return c.types.Union(each(p, "|")...)
	case p == "T" && args.t != nil:
		return args.t
	case p == "K" && args.k != nil:
		return args.k
	}
	return tree.Invalid
}

// matches reports whether a type has a pattern's shape, and if so sets the type arguments that it shows.
func (c *checker) matches(p pattern, t *tree.Type, args *typeArguments) bool {
	switch {
	case !p.isGeneric():
		return t.Fits(c.instantiate(p, *args))
	case p == "T":
		args.t = t
	case p == "K":
		args.k = t
	case p == "T?" && t.Kind == tree.KindUnion && t.Has(tree.Nil):
		args.t = c.withoutNil(t)
	case p == "list[T]" && t.Kind == tree.KindList, p == "set[T]" && t.Kind == tree.KindSet:
		args.t = t.Elem
	case p == "list[K]" && t.Kind == tree.KindList:
		args.k = t.Elem
	case p == "list[(K,T)]" && t.Kind == tree.KindList && t.Elem.Kind == tree.KindTuple:
		args.k, args.t = t.Elem.Parts[0], t.Elem.Parts[1]
	case p == "map[K,T]" && t.Kind == tree.KindMap:
		args.k, args.t = t.Key, t.Elem
	default:
		return false
	}
	return true
}

// choose gives the overload that takes a first argument of some type.
func (c *checker) choose(overloads []overload, first *tree.Type) (o overload, args typeArguments, found bool) {
	for _, o := range overloads {
		if args := (typeArguments{}); c.matches(o.params[0], first, &args) && o.t.allows(args.t) {
			return o, args, true
		}
	}
	return o, args, false
}
