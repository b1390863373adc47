package emit

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
)

// Origins says what the pieces of a tree were written for.
type Origins struct {
	// Nodes has those of a binding, and of an `if` that follows `else`.
	Nodes map[syntax.Piece][]*core.Node
	Funcs map[*syntax.Binding]*core.Func
}

// NewOrigins makes an empty table, for Options.
func NewOrigins() *Origins {
	return &Origins{map[syntax.Piece][]*core.Node{}, map[*syntax.Binding]*core.Func{}}
}

func (o *Origins) note(piece syntax.Piece, nodes ...*core.Node) {
	if o != nil {
		o.Nodes[piece] = append(o.Nodes[piece], nodes...)
	}
}

func (o *Origins) noteFunction(b *syntax.Binding, f *core.Func) {
	if o != nil {
		o.Funcs[b] = f
	}
}

// noteOrigins says that the last binding stands for some nodes.
func (e *emitter) noteOrigins(nodes []*core.Node) {
	e.options.Origins.note(e.here.bindings[len(e.here.bindings)-1], nodes...)
}
