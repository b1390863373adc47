package check

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// builder is the list of nodes that is being written.
type builder struct {
	nodes []*core.Node
	// ended says that control does not get past the last of them.
	ended bool
	// lastFailed says that the latest expression has an error, and may have been meant to end the list.
	lastFailed bool
}

// node makes a node without adding it to any list.
func (c *checker) node(op core.Op, t *types.Type, at source.Span, args ...*core.Node) *core.Node {
	c.build.At, c.build.Via = at, c.view.scope.fn.site
	return c.build.New(op, t, args...)
}

// add appends a node to the current list.
func (c *checker) add(n *core.Node) *core.Node {
	if !c.out.ended {
		c.out.nodes = append(c.out.nodes, n)
		c.out.ended = n.Type == types.Never
	}
	return n
}

func (c *checker) emit(op core.Op, t *types.Type, at source.Span, args ...*core.Node) *core.Node {
	return c.add(c.node(op, t, at, args...))
}

// into runs f with a new list to write to, and gives that list.
func (c *checker) into(f func()) *builder {
	outer, inner := c.out, &builder{}
	c.out = inner
	f()
	c.out = outer
	return inner
}

// discarded runs f on code that never runs.
func (c *checker) discarded(f func()) {
	c.dead++
	c.into(f)
	c.dead--
}

func (c *checker) load(pointer *core.Node, at source.Span) *core.Node {
	return c.emit(core.Load, pointer.Type.Elem(), at, pointer)
}

// loaded loads an operand once if it is a pointer.
func (c *checker) loaded(x operand) operand {
	if x.isPointer() {
		x.node = c.load(x.node, x.at)
	}
	return x
}

func (c *checker) emitPanic(message *core.Node, at source.Span) operand {
	n := c.node(core.Native, types.Never, at, message)
	n.Builtin = builtin.Lookup("panic")
	return result(c.add(n), at)
}

func textConst(text string) *core.Node { return core.NewConst(types.String, value.Text(text)) }
