package check

import (
	"strconv"

	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// key stands for a function with one set of compile-time arguments. Equal sets have the same pointer.
type key struct{ _ byte }

type keyLink struct {
	before *key
	part   keyPart
}

// keyPart is one argument: a static, the type of one that comes at run time, or a constant.
type keyPart struct {
	static   static
	typ      *types.Type
	constant string
}

// keyTable makes keys, as chains of parts in which each link exists once.
type keyTable struct {
	links      map[keyLink]*key
	identities value.Identities
	// contents spells the values of `comptime` parameters.
	contents value.Identities
}

// plain gives the key of a function with no compile-time arguments.
func (t *keyTable) plain(f *function) *key { return t.link(nil, keyPart{static: f}) }

// of gives the key of a call. Of an argument that isRuntime only the type counts, and of any other the value.
func (t *keyTable) of(f *function, args []operand) *key {
	return t.withValues(t.shape(f, args), f, args)
}

// shape is the key of a call without the values of its `comptime` parameters.
func (t *keyTable) shape(f *function, args []operand) *key {
	k := t.plain(f)
	eachArgument(f, args, func(p param, x *operand) {
		switch {
		case x.node == nil:
			k = t.link(k, keyPart{static: x.static})
		case isRuntime(f, p, *x), isKnownValue(f, p, *x):
			k = t.link(k, keyPart{typ: x.node.Type})
		default:
			k = t.link(k, keyPart{constant: string(t.identities.Append(nil, x.node.Type, x.node.Cells))})
		}
	})
	return k
}

// withValues adds to a shape the values that it leaves out.
func (t *keyTable) withValues(shape *key, f *function, args []operand) *key {
	if !f.specialised {
		return shape
	}
	values := make([]byte, 0, 32)
	eachArgument(f, args, func(p param, x *operand) {
		if isKnownValue(f, p, *x) {
			values = t.contents.Append(values, x.node.Type, x.node.Cells)
		}
	})
	return t.link(shape, keyPart{constant: string(values)})
}

func (t *keyTable) link(before *key, part keyPart) *key {
	link := keyLink{before, part}
	if t.links[link] == nil {
		t.links[link] = &key{}
	}
	return t.links[link]
}

// argumentName spells a compile-time argument, as in a struct's name.
func (l *lexicon) argumentName(x operand) string {
	switch s := x.static.(type) {
	case identifier:
		return l.text(syntax.Symbol(s))
	case *function:
		return s.name
	case builtinFunc:
		return s.Name
	case *quoted:
		return "block"
	}
	switch t := x.node.Type; {
	case t == types.Meta:
		return x.asType().String()
	case t.IsNumber():
		return string(value.AppendNumber(nil, t, x.node.Cells[0]))
	case t == types.Bool:
		return strconv.FormatBool(x.node.Cells[0].Word != 0)
	case t == types.String:
		return value.Quote(x.node.Cells[0].Text())
	}
	return "…"
}

// isBrief reports whether a value is worth spelling in a function's name.
func isBrief(n *core.Node) bool {
	const longest = 12
	if n.Type == types.String {
		return len(n.Cells[0].Text()) <= longest
	}
	return n.Type == types.Bool || n.Type.IsNumber() && len(value.AppendNumber(nil, n.Type, n.Cells[0])) <= longest
}

// specialisationWords lists what sets an instance apart from the function's others. Of values it has only a few brief ones.
func (l *lexicon) specialisationWords(f *function, args []operand) []string {
	const mostWords = 3
	var words []string
	if !f.generic {
		return nil
	}
	eachArgument(f, args, func(p param, x *operand) {
		if isKnownValue(f, p, *x) {
			if len(words) < mostWords && isBrief(x.node) {
				words = append(words, l.argumentName(*x))
			}
		} else if !isRuntime(f, p, *x) {
			words = append(words, l.argumentName(*x))
		} else if p.kind == autoParam {
			words = append(words, x.node.Type.String())
		}
	})
	if last := len(args) - 1; last >= 0 && f.params[last].Pack && f.params[last].kind == valueParam {
		words = append(words, strconv.Itoa(len(args[last].static.(*pack).items)))
	}
	return words
}
