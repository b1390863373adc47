package emit

import (
	"maps"
	"slices"

	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// noteZeroed notes that the program makes zeroed memory of a type. A union in it holds its first member,
// and structs are ordered by first name and age, so the output has to keep those wherever they decide.
func (e *emitter) noteZeroed(t *types.Type) {
	if e.structs.zeroed[t] {
		return
	}
	e.structs.zeroed[t] = true
	switch t.Kind() {
	case types.KindStruct:
		for _, field := range t.Fields() {
			e.noteZeroed(field.Type)
		}
	case types.KindUnion:
		first, others := t.Members()[0], t.Members()[1:]
		e.noteZeroed(first)
		for _, rival := range others {
			if rival.Kind() == first.Kind() {
				e.rank(first)
				e.rank(rival)
			}
		}
	}
}

// rank marks the structs that a type is written with.
func (e *emitter) rank(t *types.Type) {
	if e.structs.ranked[t] {
		return
	}
	e.structs.ranked[t] = true
	for _, part := range t.Parts() {
		e.rank(part)
	}
	if t.Kind() == types.KindStruct && t != types.Fault {
		e.observe(t, byName)
	}
}

// unrankedName is the register of a struct inside a type function, where its name decides nothing.
const unrankedName = "%made"

// madeName gives the register that a struct is bound to, if a type function has to declare it.
func (e *emitter) madeName(t *types.Type) string {
	if e.structs.ranked[t] && isName(t.FirstName()) {
		return t.FirstName()
	}
	return unrankedName
}

// keepMemberOrder gives the file's first bindings. They mention the structs that only their age orders,
// oldest first, since a type is made when it is first mentioned.
func (e *emitter) keepMemberOrder() []*syntax.Binding {
	ranked := slices.DeleteFunc(slices.Collect(maps.Keys(e.structs.ranked)), func(t *types.Type) bool { return t.Kind() != types.KindStruct })
	sharing := map[string]int{}
	for _, t := range ranked {
		sharing[t.FirstName()]++
	}
	tied := slices.DeleteFunc(ranked, func(t *types.Type) bool { return sharing[t.FirstName()] == 1 })
	slices.SortFunc(tied, types.CompareAges)
	bindings := make([]*syntax.Binding, len(tied))
	for i, t := range tied {
		bindings[i] = e.binding(e.helper("Order"), e.bare("type"), e.typeExpr(t))
	}
	return bindings
}
