package check

import (
	"strconv"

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

func (c *checker) link(before *key, part keyPart) *key {
	link := keyLink{before, part}
	if c.keys[link] == nil {
		c.keys[link] = &key{}
	}
	return c.keys[link]
}

func (c *checker) keyOf(f *function, args []operand) *key {
	k := c.link(nil, keyPart{static: f})
	eachArgument(f, args, func(p param, x *operand) {
		switch {
		case x.node == nil:
			k = c.link(k, keyPart{static: x.static})
		case isRuntime(f, p, *x):
			k = c.link(k, keyPart{typ: x.node.Type})
		default:
			k = c.link(k, keyPart{constant: string(c.identities.Append(nil, x.node.Type, x.node.Cells))})
		}
	})
	return k
}

// argumentName spells a compile-time argument, as in a struct's name.
func (c *checker) argumentName(x operand) string {
	switch s := x.static.(type) {
	case identifier:
		return c.text(syntax.Symbol(s))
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

// specialisationWords lists what sets an instance apart from the function's others.
func (c *checker) specialisationWords(f *function, args []operand) []string {
	var words []string
	if !f.generic {
		return nil
	}
	eachArgument(f, args, func(p param, x *operand) {
		if !isRuntime(f, p, *x) {
			words = append(words, c.argumentName(*x))
		} else if p.kind == autoParam {
			words = append(words, x.node.Type.String())
		}
	})
	if last := len(args) - 1; last >= 0 && f.params[last].Pack && f.params[last].kind == valueParam {
		words = append(words, strconv.Itoa(len(args[last].static.(*pack).items)))
	}
	return words
}
