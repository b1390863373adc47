package check

import (
	"fmt"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// operand is what an expression gives: a node, or a static. With neither it is invalid,
// which means that an error is already reported, and no other should follow from it.
type operand struct {
	node   *core.Node
	static static
	at     source.Span
}

var invalid operand

// static is something that exists only while checking.
type static interface{ noun() string }

// untyped is a constant that takes a type at each use.
type untyped struct {
	value constant.Value
	name  syntax.Symbol
	// call is the call that worked it out, if one did.
	call source.Span
	// literal is where it is written, if it is a string literal.
	literal source.Span
	// typed is its latest use, since the next is likely to need the same type.
	typed *core.Node
}

// identifier is a bare name, passed as an argument.
type identifier syntax.Symbol

// pack is the arguments of a variadic parameter.
type pack struct {
	items []operand
	home  *scope
}

// builtinFunc is a built-in function.
type builtinFunc struct{ *core.Builtin }

// unreached is the result of an expression that does not come back.
type unreached struct{}

func (u *untyped) noun() string  { return "the constant " + u.value.String() }
func (identifier) noun() string  { return "an identifier" }
func (*pack) noun() string       { return "a pack" }
func (builtinFunc) noun() string { return "a built-in function" }
func (unreached) noun() string   { return "nothing" }

// bad reports whether the operand has no value to go on with.
func (x operand) bad() bool {
	return x.node == nil && (x.static == nil || x.static == static(unreached{}))
}

// asType gives the type that the operand is, if it is a constant one.
func (x operand) asType() *types.Type {
	if x.node != nil && x.node.Type == types.Meta && x.node.IsConst() {
		return x.node.Cells[0].Type()
	}
	return nil
}

func (x operand) has(t *types.Type) bool { return x.node != nil && x.node.Type == t }

func (x operand) isPointer() bool { return x.node != nil && x.node.Type.Kind() == types.KindPointer }

func (x operand) placed(at source.Span) operand {
	x.at = at
	return x
}

// describe names the operand's sort in a message.
func (x operand) describe() string {
	switch {
	case x.node == nil:
		return x.static.noun()
	case x.asType() != nil:
		return fmt.Sprintf("the type `%s`", x.asType())
	}
	return fmt.Sprintf("`%s`", x.node.Type)
}

// result gives the operand for a node, which is nil after an error.
func result(n *core.Node, at source.Span) operand {
	switch {
	case n == nil:
		return invalid
	case n.Type == types.Never:
		return operand{static: unreached{}, at: at}
	}
	return operand{node: n, at: at}
}

func typeOperand(t *types.Type, at source.Span) operand {
	if t == types.Invalid {
		return invalid
	}
	return operand{node: core.TypeConst(t), at: at}
}

func nothing(at source.Span) operand { return operand{node: core.Nothing, at: at} }

// typed gives an operand the type that it has where nothing needs one. Other statics stay as they are.
func (c *checker) typed(x operand) operand {
	switch s := x.static.(type) {
	case *untyped:
		return result(c.convert(x, s.value.Default()), x.at)
	case *function:
		if !s.generic {
			return result(c.functionValue(s, x.at), x.at)
		}
	}
	return x
}

// runtimeValue gives the node of an operand that has to exist at run time.
func (c *checker) runtimeValue(x operand) *core.Node {
	x = c.typed(x)
	if x.node == nil && !x.bad() {
		c.errorf(x.at, "expected a value, found %s, which exists only at compile time", x.describe())
	}
	return x.node
}
