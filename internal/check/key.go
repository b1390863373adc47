package check

import (
	"strconv"

	"doir/internal/syntax"
	"doir/internal/value"
	"doir/types"
)

// key stands for a function with one set of compile-time arguments. Equal sets have the same pointer.
type key struct{ _ byte }

type keyLink struct {
	before *key
	part   keyPart
}

// keyPart is one compile-time argument, or one scalar of a constant.
type keyPart struct {
	static  static
	typ     *types.Type
	word    uint64
	text    string
	address value.Address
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
			k = c.linkValue(c.link(k, keyPart{typ: x.node.Type, word: 1}), x.node.Type, x.node.Cells)
		}
	})
	return k
}

// linkValue adds a constant to a key. Floats go by their bits.
func (c *checker) linkValue(k *key, t *types.Type, cells []value.Cell) *key {
	switch {
	case t == types.Void:
		return k
	case t.Kind() == types.KindStruct:
		for _, field := range t.Fields() {
			k = c.linkValue(k, field.Type, value.Member(field, cells))
		}
		return k
	case t.Kind() == types.KindUnion:
		member, held := value.Held(t, cells)
		return c.linkValue(c.link(k, keyPart{typ: member}), member, held)
	case t == types.Meta:
		return c.link(k, keyPart{typ: cells[0].Type()})
	case t == types.String:
		return c.link(k, keyPart{text: cells[0].Text()})
	case t.IsWide():
		return c.link(k, keyPart{text: cells[0].Wide().Text(16)})
	case t.Kind() == types.KindPointer:
		return c.link(k, keyPart{address: value.AddressOf(cells[0])})
	}
	return c.link(k, keyPart{word: cells[0].Word})
}

// argumentName spells a compile-time argument, as in a struct's name.
func (c *checker) argumentName(x operand) string {
	switch s := x.static.(type) {
	case identifier:
		return c.text(syntax.Symbol(s))
	case *function:
		return s.name
	case builtin:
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
