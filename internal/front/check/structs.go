package check

import (
	"fmt"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// mostMembers bounds a struct's members at all depths, since each use of it costs that much.
const mostMembers = 1 << 16

// structState is what the checker knows of a struct.
type structState struct {
	info *core.StructInfo
	// unit wrote it, and maker is the type function whose call named it, with args.
	unit  *unit
	maker *function
	args  []operand

	env     view
	members []*syntax.Binding
	index   map[string]int
	// initials says how far each member's initial value is.
	initials []progress
	// weight counts its members at all depths.
	weight int
	broken bool
	// fixed is its default value, once that has turned out to be a constant.
	fixed *core.Node
}

// structTable is the state of every struct, and what is known of the unions that may hold them.
type structTable struct {
	states map[*types.Type]*structState
	// pending is the structs whose members may not be checked yet.
	pending        []*types.Type
	completeUnions map[*types.Type]bool
	unionWeights   map[*types.Type]int
}

func newStructTable() structTable {
	return structTable{states: map[*types.Type]*structState{}, completeUnions: map[*types.Type]bool{}, unionWeights: map[*types.Type]int{}}
}

// weight counts a value with its members at all depths.
func (s *structTable) weight(t *types.Type) int {
	weight := 1
	switch t.Kind() {
	case types.KindStruct:
		weight += s.states[t].weight
	case types.KindUnion:
		if known := s.unionWeights[t]; known > 0 {
			return known
		}
		for _, member := range t.Members() {
			weight = max(weight, 1+s.weight(member))
		}
		s.unionWeights[t] = weight
	}
	return weight
}

// structType makes the type of a `type { }`. Its members are checked when first needed.
func (c *checker) structType(e *syntax.Struct, name syntax.Symbol) *types.Type {
	state := &structState{info: &core.StructInfo{At: e.At}, unit: c.unit, members: e.Members, index: map[string]int{}}
	state.initials, state.info.Initial = make([]progress, len(e.Members)), make([]*core.Node, len(e.Members))
	text := "struct"
	if name != 0 {
		text = c.text(name)
	}
	t := types.Struct(text, func() []types.Field { return c.resolveStruct(state) })
	state.env = c.view.child().with(name, typeOperand(t, e.At), false)
	c.structs.states[t], c.program.Structs[t] = state, state.info
	c.structs.pending = append(c.structs.pending, t)
	c.unit.structs = append(c.unit.structs, t)
	return t
}

func (c *checker) resolveStruct(state *structState) []types.Field {
	var fields []types.Field
	state.broken = !c.aside(state.env, func() {
		if !c.growth.deeper(state.info.At) {
			return
		}
		for _, member := range state.members {
			fields = append(fields, c.field(state, member, len(fields)))
		}
		c.growth.shallower()
		if c.unit.poison == 0 && state.weight > mostMembers {
			c.errorHelp(state.info.At, "keep large parts behind pointers",
				"this struct is too large: it has more than %d members, counting those of its members", mostMembers)
		}
	})
	if state.broken {
		return nil
	}
	return fields
}

func (c *checker) field(state *structState, member *syntax.Binding, index int) types.Field {
	name := c.text(member.Name.Symbol)
	if earlier, repeated := state.index[name]; repeated && name != "" {
		c.report(diag.Diagnostic{
			At:      member.Name.At,
			Message: fmt.Sprintf("the member `%s` is declared twice", name),
			Notes:   []diag.Note{{At: state.members[earlier].Name.At, Message: "it is first declared here"}},
		})
	}
	state.index[name] = index
	if member.Type == nil {
		c.spread()
		return types.Field{Name: name, Type: types.Invalid}
	}
	t := c.storable(c.typeExpr(member.Type), member.Type.Span(), "a member")
	if !c.complete(t, member.Type.Span()) {
		c.spread()
		return types.Field{Name: name, Type: types.Invalid}
	}
	state.weight += c.structs.weight(t)
	c.observed.member(member.Name, t)
	return types.Field{Name: name, Type: t}
}

// initialValue gives a member's initial value, or nil after an error.
// It is worked out after the layout, since it may need that: a function that takes the struct does.
func (c *checker) initialValue(t *types.Type, i int, at source.Span) *core.Node {
	state := c.structs.states[t]
	member := state.members[i]
	switch state.initials[i] {
	case working:
		return c.errorf(at, "the member `%s` of `%s` needs its own initial value, in a cycle", c.text(member.Name.Symbol), t).node
	case waiting:
		if !c.growth.deeper(at) {
			return nil
		}
		state.initials[i] = working
		c.aside(state.env, func() {
			declared := t.Fields()[i].Type
			if x := c.assign(c.expr(member.Value, want{declared: declared}), declared); !x.bad() && c.require(x, "an initial value") {
				state.info.Initial[i] = x.node
			} else if x.static != nil {
				c.errorf(x.at, "an initial value cannot come from a call that does not return")
			}
		})
		state.initials[i] = done
		c.growth.shallower()
	}
	if state.info.Initial[i] == nil {
		c.spread()
	}
	return state.info.Initial[i]
}

// finishStruct checks whatever no use of a struct has needed so far.
func (c *checker) finishStruct(t *types.Type) {
	state := c.structs.states[t]
	c.aside(state.env, func() {
		for i := range t.Fields() {
			if member := state.members[i]; member.Value != nil && state.initials[i] == waiting {
				c.initialValue(t, i, member.Name.At)
			}
		}
	})
}

// complete reports whether values of a type can exist: it has no error, and its layout is known.
func (c *checker) complete(t *types.Type, at source.Span) bool {
	switch t.Kind() {
	case types.KindInvalid:
		return false
	case types.KindStruct:
		if t.Resolving() {
			c.errorHelp(at, fmt.Sprintf("use a pointer: `%s*`", t), "`%s` cannot hold itself", t)
			return false
		}
		t.Fields()
		if c.structs.states[t].broken {
			c.spread()
			return false
		}
	case types.KindUnion:
		c.structs.completeUnions[t] = c.structs.completeUnions[t] || !slices.ContainsFunc(t.Members(), func(member *types.Type) bool { return !c.complete(member, at) })
		return c.structs.completeUnions[t]
	}
	return true
}
