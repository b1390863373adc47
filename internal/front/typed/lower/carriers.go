package lower

import (
	"slices"

	"doir/internal/front/typed/tree"
)

func needsCarrier(member *tree.Type) bool { return member.Kind != tree.KindStruct }

// carrier gives the struct in which a type that is no sum is thrown. A struct is its own.
// Others need one because DOIR cannot throw `void`, and would not tell an enum from an `int`.
func (l *lowerer) carrier(t *tree.Type) *tree.Type {
	if !needsCarrier(t) {
		return t
	}
	if l.carriers[t] == nil {
		s := &tree.Struct{Decl: tree.Decl{Name: "thrown_" + l.spell(t)}, Type: l.program.Types.Named(tree.KindStruct)}
		s.Fields = []*tree.Field{{Decl: tree.Decl{Name: boxMember}, Type: t, Owner: s}}
		if hasPlainText(t) {
			// DOIR reports this member if nothing catches the struct.
			s.Fields = append(s.Fields, &tree.Field{Decl: tree.Decl{Name: "message"}, Type: tree.String, Owner: s, Index: 1})
		}
		s.Type.Struct, l.carriers[t], l.layouts.structNames[s] = s, s.Type, l.names.claim(s.Name)
	}
	return l.carriers[t]
}

// hasPlainText reports whether a value's text is cheap, and runs none of the program's own code.
func hasPlainText(t *tree.Type) bool {
	switch t.Kind {
	case tree.KindBytes, tree.KindList, tree.KindMap, tree.KindSet, tree.KindTuple:
		return false
	}
	return true
}

// packed gives the type that DOIR throws for a value.
func (l *lowerer) packed(t *tree.Type) *tree.Type {
	return tree.Remember(&l.packedTypes, t, func() *tree.Type {
		if !slices.ContainsFunc(t.Members(), needsCarrier) {
			return t
		}
		var carriers []*tree.Type
		for _, member := range t.Members() {
			carriers = append(carriers, l.carrier(member))
		}
		return l.program.Types.Union(carriers...)
	})
}

// pack gives what DOIR throws for a value.
func (l *lowerer) pack(value operand, t *tree.Type) operand {
	members, packed := t.Members(), l.packed(t)
	if packed == t {
		return value
	}
	if !isUnion(t) {
		fields := []operand{value}
		if hasPlainText(members[0]) {
			fields = append(fields, l.toString(members[0], value))
		}
		return l.construct(l.carrier(members[0]).Struct, fields...)
	}
	packer := l.helper(helperKey{"pack", t, nil}, packed, []parameter{{"value", t}}, func(args []operand) {
		l.returnByMember(args[0], t, members, func(held operand, member *tree.Type) operand {
			return l.inject(l.pack(held, member), l.carrier(member), packed)
		})
	})
	return l.call("thrown", packer, value)
}

// unpack gives the value that a `try` caught, which is known to be the carrier of one of t's members.
func (l *lowerer) unpack(caught operand, from, t *tree.Type) operand {
	if l.packed(t) == t {
		return l.convert(caught, from, t)
	}
	carriers := l.arrivalsOf(t).thrown
	open := func(held operand, carrier *tree.Type) operand {
		if t.Has(carrier) {
			return l.inject(held, carrier, t)
		}
		content := carrier.Struct.Fields[0]
		return l.inject(l.field(held, content), content.Type, t)
	}
	if len(carriers) == 1 {
		return open(l.extract(caught, from, carriers[0]), carriers[0])
	}
	unpacker := l.helper(helperKey{"unpack", t, from}, t, []parameter{{"caught", from}}, func(args []operand) {
		l.returnByMember(args[0], from, carriers, open)
	})
	return l.call("error", unpacker, caught)
}
