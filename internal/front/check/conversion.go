package check

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// mismatch says why an operand does not convert. It is empty if an error is already reported.
type mismatch struct{ message, help string }

// assign converts an operand to a declared type, which may be one that exists only at compile time.
func (c *checker) assign(x operand, to *types.Type) operand {
	switch x.static.(type) {
	case unreached:
		return x
	case *quoted:
		if to == types.Block {
			return x
		}
	case identifier:
		if to == types.Identifier {
			return x
		}
	}
	return result(c.convert(x, to), x.at)
}

// convert applies an implicit conversion, or reports that there is none and gives nil.
func (c *checker) convert(x operand, to *types.Type) *core.Node {
	n, problem := c.conversion(x, to)
	if problem.message != "" {
		c.errorHelp(x.at, problem.help, "%s", problem.message)
	}
	return n
}

func (c *checker) conversion(x operand, to *types.Type) (*core.Node, mismatch) {
	if x.has(to) {
		return x.node, mismatch{}
	}
	if x.bad() || !c.complete(to, x.at) {
		c.spread()
		return nil, mismatch{}
	}
	switch s := x.static.(type) {
	case nil:
		return c.convertNode(x, to)
	case *untyped:
		return c.convertUntyped(s, to)
	case *function:
		if !s.generic {
			return c.conversion(c.typed(x), to)
		}
		return nil, mismatch{message: fmt.Sprintf("expected `%s`, found a generic function, which is not a value", to)}
	case builtinFunc:
		if wrapper := c.builtinValue(s.Builtin, x.at); wrapper != nil {
			return c.conversion(result(wrapper, x.at), to)
		}
		return nil, mismatch{fmt.Sprintf("expected `%s`, found the generic built-in `%s`, which is not a value", to, s.Name),
			"define a function that calls it, and pass that"}
	}
	return nil, mismatch{message: fmt.Sprintf("expected `%s`, found %s", to, x.describe())}
}

func (c *checker) convertNode(x operand, to *types.Type) (*core.Node, mismatch) {
	n := x.node
	if !types.Converts(n.Type, to) && x.isPointer() && types.Converts(n.Type.Elem(), to) {
		n = c.load(n, x.at)
	}
	if !types.Converts(n.Type, to) {
		return nil, explainMismatch(x, to)
	}
	if to.Kind() == types.KindUnion && n.Type.Kind() != types.KindUnion {
		// Two steps, so that each is simple: to the member, and then into the union.
		if member := types.Fitting(n.Type, to)[0]; member != n.Type {
			n = c.emit(core.Convert, member, x.at, n)
		}
	}
	if n.Type != to {
		n = c.emit(core.Convert, to, x.at, n)
	}
	return n, mismatch{}
}

func explainMismatch(x operand, to *types.Type) mismatch {
	from := x.node.Type
	if x.isPointer() && to.Kind() != types.KindPointer {
		from = from.Elem()
	}
	problem := mismatch{message: fmt.Sprintf("expected `%s`, found %s", to, x.describe())}
	switch {
	case to.Kind() == types.KindUnion && from.Kind() != types.KindUnion && len(types.Fitting(from, to)) > 1:
		return ambiguity(x.describe(), types.Fitting(from, to), to)
	case from.IsNumber() && to.IsNumber():
		problem.help = fmt.Sprintf("only widening is implicit; convert it with `cast(…, %s)`", to)
	case from.Kind() == types.KindUnion && from.Tag(to) >= 0:
		problem.help = fmt.Sprintf("take the member out with `union.get(…, %s)`", to)
	case from.Kind() == types.KindPointer && from.Elem() == to:
		problem.help = "a pointer is loaded only once; `load` it first"
	case to.Kind() == types.KindPointer && to.Elem() == from:
		problem.help = "put the value in memory from `stack.alloc` or `heap.alloc`, and pass the pointer"
	case from.String() == to.String():
		problem.help = "these are two types with one name: each `type { }` is distinct"
	}
	return problem
}

func ambiguity(what string, fitting []*types.Type, union *types.Type) mismatch {
	names := make([]string, len(fitting))
	for i, member := range fitting {
		names[i] = "`" + member.String() + "`"
	}
	return mismatch{
		fmt.Sprintf("%s is ambiguous in `%s`: it could be %s", what, union, strings.Join(names, " or ")),
		"bind it to a register of the member's type first",
	}
}

func (c *checker) convertUntyped(u *untyped, to *types.Type) (*core.Node, mismatch) {
	if u.typed != nil && u.typed.Type == to {
		return u.typed, mismatch{}
	}
	cells, problem := c.untypedCells(u.value, to)
	if cells == nil {
		return nil, problem
	}
	u.typed = core.NewConst(to, cells...)
	u.typed.Name, u.typed.At, u.typed.Literal = u.name, u.call, u.literal
	return u.typed, mismatch{}
}

func (c *checker) untypedCells(exact constant.Value, to *types.Type) ([]value.Cell, mismatch) {
	switch to.Kind() {
	case types.KindUnion:
		return c.untypedInUnion(exact, to)
	case types.KindInt, types.KindFloat, types.KindBool, types.KindRune, types.KindString:
		cell, err := exact.As(to)
		if err != nil {
			return nil, mismatch{message: err.Error()}
		}
		return []value.Cell{cell}, mismatch{}
	}
	if to.IsBytes() && exact.Kind() == constant.String {
		text := exact.Text()
		if c.literals[text] == nil {
			c.literals[text] = value.Literal(text)
		}
		return []value.Cell{value.Pointer(c.literals[text])}, mismatch{}
	}
	return nil, mismatch{message: fmt.Sprintf("expected `%s`, found the constant %s", to, exact)}
}

func (c *checker) untypedInUnion(exact constant.Value, union *types.Type) ([]value.Cell, mismatch) {
	cells := make([]value.Cell, union.Cells())
	var fitting []*types.Type
	candidates := union.MembersUpTo(types.KindString)
	if bytes := types.Pointer(types.U8); union.Tag(bytes) >= 0 {
		candidates = append(slices.Clone(candidates), bytes)
	}
	for _, member := range candidates {
		if held, _ := c.untypedCells(exact, member); held != nil {
			fitting = append(fitting, member)
			cells[0], cells[1] = value.Int(int64(union.Tag(member))), held[0]
		}
	}
	switch len(fitting) {
	case 0:
		return nil, mismatch{message: fmt.Sprintf("the constant %s fits no member of `%s`", exact, union)}
	case 1:
		return cells, mismatch{}
	}
	return nil, ambiguity("the constant "+exact.String(), fitting, union)
}

// fits reports whether an untyped constant can take a type.
func (c *checker) fits(u *untyped, to *types.Type) bool {
	cells, _ := c.untypedCells(u.value, to)
	return cells != nil
}

// widestUse gives an untyped constant its default type, or a wider integer if that is too small.
// It is nil if no type holds it.
func (c *checker) widestUse(u *untyped) *core.Node {
	t := u.value.Default()
	if u.value.Kind() == constant.Int && !c.fits(u, t) {
		t = types.Int(min(u.value.BitLen()+1, types.MaxBits), true)
	}
	n, _ := c.convertUntyped(u, t)
	return n
}
