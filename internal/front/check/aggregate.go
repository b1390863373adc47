package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func (c *checker) aggregateExpr(e *syntax.Aggregate, w want) operand {
	t := cmp.Or(w.declared, w.hint)
	switch {
	case len(e.Items) == 0 && t == types.Block:
		return c.quote(&syntax.Block{At: e.At})
	case len(e.Items) == 0 && t == nil:
		return nothing(e.At)
	case t == nil:
		return c.errorHelp(e.At, fmt.Sprintf("write `%s : T = {…}`", c.text(w.name)), "an aggregate needs a type")
	}
	return result(c.aggregate(e, t), e.At)
}

func (c *checker) aggregate(e *syntax.Aggregate, t *types.Type) *core.Node {
	switch {
	case !c.complete(t, e.At):
		c.spread()
		return nil
	case len(e.Items) == 0:
		return c.defaultValue(t, e.At)
	case t.Kind() == types.KindStruct:
		return c.structValue(e, t)
	case t.Kind() == types.KindPointer:
		return c.arrayValue(e, t)
	case t.IsCollection():
		return c.collectionValue(e, t)
	case t.Kind() == types.KindUnion:
		members := slices.DeleteFunc(slices.Clone(t.Members()), func(t *types.Type) bool { return !takesItems(t) })
		if len(members) == 1 {
			return c.convert(result(c.aggregate(e, members[0]), e.At), t)
		}
		if len(members) > 1 {
			problem := ambiguity("this aggregate", members, t)
			return c.errorHelp(e.At, problem.help, "%s", problem.message).node
		}
	}
	return c.errorf(e.At, "expected `%s`, found an aggregate", t).node
}

func takesItems(t *types.Type) bool {
	return t.Kind() == types.KindStruct || t.Kind() == types.KindPointer || t.Kind() == types.KindList || t.Kind() == types.KindSet
}

func (c *checker) item(e syntax.Expr, t *types.Type) *core.Node {
	switch e.(type) {
	case *syntax.Call, *syntax.If, *syntax.Block:
		return c.errorHelp(e.Span(), fmt.Sprintf("add a line before this one: `item = %s`", c.spelling(e.Span())),
			"an aggregate takes constants, registers and aggregates").node
	}
	return c.convert(c.expr(e, want{declared: t}), t)
}

func (c *checker) structValue(e *syntax.Aggregate, t *types.Type) *core.Node {
	fields, state := t.Fields(), c.structs.states[t]
	members, given := make([]*core.Node, len(fields)), make([]bool, len(fields))
	byName := e.Items[0].Name.Symbol != 0
	named := true
	for i, item := range e.Items {
		switch {
		case byName != (item.Name.Symbol != 0):
			return c.errorf(item.Value.Span(), "an aggregate's members go all by position or all by name").node
		case byName:
			i = c.memberNamed(t, c.text(item.Name.Symbol), item.Name.At)
			if i < 0 {
				named = false
				continue
			}
			if given[i] {
				named = false
				c.errorf(item.Name.At, "the member `%s` is given twice", fields[i].Name)
			}
		case i >= len(fields):
			return c.errorf(item.Value.Span(), "too many values: `%s` has %s", t, diag.Plural(len(fields), "member")).node
		}
		members[i], given[i] = c.item(item.Value, fields[i].Type), true
	}
	if !named {
		// The wrong name was probably meant for a member that is missing.
		return nil
	}
	var missing []string
	for i, field := range fields {
		if !given[i] && state.members[i].Value == nil {
			missing = append(missing, "`"+field.Name+"`")
		} else if !given[i] {
			members[i] = c.memberDefault(t, i, e.At)
		}
	}
	if len(missing) > 0 {
		return c.errorHelp(e.At, "only a member with an initial value may be left out",
			"this `%s` lacks %s", t, strings.Join(missing, ", ")).node
	}
	return c.makeStruct(t, members, e.At)
}

func (c *checker) makeStruct(t *types.Type, members []*core.Node, at source.Span) *core.Node {
	if slices.Contains(members, nil) {
		return nil
	}
	if cells, ok := constantCells(members); ok {
		return core.NewConst(t, cells...)
	}
	return c.emit(core.Make, t, at, members...)
}

func constantCells(items []*core.Node) ([]value.Cell, bool) {
	var cells []value.Cell
	for _, item := range items {
		if !item.IsConst() {
			return nil, false
		}
		cells = append(cells, item.Cells...)
	}
	return cells, true
}

// elements checks the items of an array.
func (c *checker) elements(e *syntax.Aggregate, elem *types.Type) []*core.Node {
	items := make([]*core.Node, len(e.Items))
	for i, item := range e.Items {
		if item.Name.Symbol != 0 {
			c.errorf(item.Name.At, "only a struct's members have names")
			return nil
		}
		items[i] = c.item(item.Value, elem)
	}
	if slices.Contains(items, nil) {
		return nil
	}
	return items
}

// arrayValue makes a read-only array, which is static if its elements are known.
func (c *checker) arrayValue(e *syntax.Aggregate, t *types.Type) *core.Node {
	items := c.elements(e, t.Elem())
	if items == nil {
		return nil
	}
	if slices.ContainsFunc(items, func(item *core.Node) bool { return c.try(item) != nil }) {
		return c.emit(core.Make, t, e.At, items...)
	}
	cells, _ := constantCells(items)
	return core.NewConst(t, value.Pointer(value.NewAllocator(t.Elem()).Static(len(items), cells)))
}

// defaultValue gives what `{}` is for a complete type.
func (c *checker) defaultValue(t *types.Type, at source.Span) *core.Node {
	switch t.Kind() {
	case types.KindVoid:
		return core.Nothing
	case types.KindStruct:
		return c.defaultStruct(t, at)
	case types.KindList, types.KindMap, types.KindSet:
		return c.emit(core.Make, t, at)
	case types.KindBlock, types.KindIdentifier:
		return c.errorf(at, "`%s` has no default value", t).node
	case types.KindUnion:
		if !t.IsOptional() {
			return c.errorHelp(at, "give it a value, or add `void` to the union", "`%s` has no default value", t).node
		}
	}
	return core.NewConst(t, make([]value.Cell, t.Cells())...)
}

func (c *checker) defaultStruct(t *types.Type, at source.Span) *core.Node {
	state := c.structs.states[t]
	if state.fixed != nil {
		return state.fixed
	}
	members := make([]*core.Node, len(t.Fields()))
	for i := range members {
		members[i] = c.memberDefault(t, i, at)
		if members[i] == nil {
			return nil
		}
	}
	n := c.makeStruct(t, members, at)
	if n.IsConst() {
		state.fixed = n
	}
	return n
}

func (c *checker) memberDefault(t *types.Type, i int, at source.Span) *core.Node {
	state := c.structs.states[t]
	if state.members[i].Value == nil {
		return c.defaultValue(t.Fields()[i].Type, at)
	}
	initial := c.initialValue(t, i, at)
	if written, ok := state.members[i].Value.(*syntax.Aggregate); ok && initial != nil && initial.Type.Holds(value.Collections...) {
		// Each value gets collections of its own, which it may change.
		here := c.view
		c.view = state.env
		initial = c.aggregate(written, initial.Type)
		c.view = here
	}
	return initial
}
