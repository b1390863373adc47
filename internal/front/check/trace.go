package check

import (
	"fmt"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// traced adds the node that reports a binding as it runs. Its code starts at an index of the current list.
// A value is reported once it is there, and any other binding before it starts, since it may not come back.
func (c *checker) traced(b *syntax.Binding, start int, x operand, label string) {
	fn := c.view.scope.fn
	if x.static != nil && !x.bad() {
		u, isUntyped := x.static.(*untyped)
		if !isUntyped {
			return
		}
		x = operand{node: c.widestUse(u)}
	}
	valueless := x.node == nil || x.node.Type == types.Void
	if fn.inPrelude() || start > len(c.out.nodes) || fn.function != nil && c.callsItself(fn.function) && c.mayFollowTailCall(b, x, start) {
		return
	}
	if call, isCall := b.Value.(*syntax.Call); valueless && isCall {
		label = c.text(call.Callee.Symbol) + "()"
	} else if valueless {
		return
	}
	place := c.program.Files.Leading(source.Span{Start: b.Name.At.Start, End: b.Name.At.Start})
	n := c.node(core.Native, types.Void, b.Name.At, textConst(fmt.Sprintf("%s:%d:%d: %s", place.File, place.Line, place.Column, label)))
	n.Builtin = builtin.Trace
	if valueless {
		c.out.nodes = slices.Insert(c.out.nodes, start, n)
	} else {
		n.Args = append(n.Args, x.node)
		c.add(n)
	}
}

// mayFollowTailCall reports whether reporting a binding could take a call of a function to itself out of tail position.
func (c *checker) mayFollowTailCall(b *syntax.Binding, x operand, start int) bool {
	if x.static == static(unreached{}) {
		return start > 0 && c.endsInOwnCall(c.out.nodes[start-1])
	}
	return x.node != nil && x.node.Type != types.Void && c.endsInOwnCall(x.node) && c.passedOn(b)
}

func (c *checker) endsInOwnCall(n *core.Node) bool {
	own := false
	core.Walk([]*core.Node{n}, func(n *core.Node) {
		own = own || n.Op == core.Recur || n.Op == core.Call && c.instances.byCode[n.Func] != nil && c.instances.byCode[n.Func].function == c.view.scope.fn.function
	})
	return own
}

// passedOn reports whether the binding after b leaves with b's register.
func (c *checker) passedOn(b *syntax.Binding) bool {
	passed := false
	syntax.Inspect(c.view.scope.fn.function.body, func(e syntax.Expr) {
		if block, ok := e.(*syntax.Block); ok {
			if i := slices.Index(block.Bindings, b); i >= 0 && i+1 < len(block.Bindings) {
				next, isCall := block.Bindings[i+1].Value.(*syntax.Call)
				passed = isCall && slices.Contains([]string{"return", "yield", "yield.to"}, c.text(next.Callee.Symbol))
			}
		}
	})
	return passed
}
