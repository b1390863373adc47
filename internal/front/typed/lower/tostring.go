package lower

import "doir/internal/front/typed/tree"

// toString gives a value's text. Only inside another value are strings and runes quoted.
func (l *lowerer) toString(t *tree.Type, value operand) operand {
	switch {
	case t == tree.String:
		return value
	case t == tree.Rune:
		return l.call("text", "string.of", value)
	case t.Has(tree.String) || t.Has(tree.Rune):
		bare := l.helper(helperKey{"text_of", t, nil}, tree.String, []parameter{{"value", t}}, func(args []operand) {
			l.returnByMember(args[0], t, t.Members(), func(held operand, member *tree.Type) operand { return l.toString(member, held) })
		})
		return l.call("text", bare, value)
	}
	return l.show(t, value)
}

// show gives a value's text inside another value.
func (l *lowerer) show(t *tree.Type, value operand) operand {
	switch t.Kind {
	case tree.KindInt, tree.KindByte:
		return l.call("text", "string.of", value)
	case tree.KindBool:
		return l.call("text", "bool_text", value)
	case tree.KindString:
		return l.enclose(`"`, value, `"`)
	case tree.KindRune:
		return l.enclose("'", l.toString(t, value), "'")
	case tree.KindNil, tree.KindFunc:
		return l.text(t.String())
	}
	return l.call("text", l.shower(t), value)
}

func (l *lowerer) enclose(open string, text operand, end string) operand {
	return l.call("text", "string.concat", l.text(open), text, l.text(end))
}

// shower names the function that does what show does.
func (l *lowerer) shower(t *tree.Type) string {
	switch {
	case t == tree.Float:
		return "float_text"
	case t == tree.Bytes:
		return "bytes_text"
	case t.Kind == tree.KindStruct && t.Struct.ToString != nil:
		return l.functionNames[t.Struct.ToString]
	}
	return l.helper(helperKey{"show", t, nil}, tree.String, []parameter{{"value", t}}, func(args []operand) {
		if t.IsSum() {
			l.returnByMember(args[0], t, t.Members(), func(held operand, member *tree.Type) operand { return l.show(member, held) })
		} else if t.Kind == tree.KindEnum {
			l.showEnum(t.Enum, args[0])
		} else {
			l.giveBack(l.spellOut(t, args[0]))
		}
	})
}

func (l *lowerer) spellOut(t *tree.Type, value operand) operand {
	showerOf := func(part *tree.Type) operand { return l.global(l.shower(part)) }
	switch t.Kind {
	case tree.KindList:
		return l.enclose("[", l.call("inside", "items_text", value, showerOf(t.Elem)), "]")
	case tree.KindSet:
		members := l.sortKeys(t.Elem, l.call("members", "set.items", value))
		return l.enclose("{", l.call("inside", "items_text", members, showerOf(t.Elem)), "}")
	case tree.KindMap:
		return l.enclose("{", l.call("inside", "entries_text", l.sortedEntries(t, value), showerOf(t.Key), showerOf(t.Elem)), "}")
	case tree.KindTuple:
		var pieces []operand
		before := "("
		for i, part := range t.Parts {
			pieces, before = append(pieces, l.text(before), l.show(part, l.item(value, i))), ", "
		}
		return l.call("text", "string.concat", append(pieces, l.text(")"))...)
	case tree.KindStruct:
		return l.showStruct(t.Struct, value)
	}
	return l.show(t, value)
}

func (l *lowerer) showStruct(s *tree.Struct, value operand) operand {
	if len(s.Fields) == 0 {
		return l.text(s.Name + "{}")
	}
	var pieces []operand
	before := s.Name + "{"
	for _, field := range s.Fields {
		pieces, before = append(pieces, l.text(before+field.Name+": "), l.show(field.Type, l.field(value, field))), ", "
	}
	return l.call("text", "string.concat", append(pieces, l.text("}"))...)
}

func (l *lowerer) showEnum(enum *tree.Enum, value operand) {
	for i, variant := range enum.Variants {
		finish := func() { l.giveBack(l.text(enum.Name + "." + variant.Name)) }
		if i == len(enum.Variants)-1 {
			finish()
		} else {
			l.when(l.isVariant(value, variant), finish, nil)
		}
	}
}
