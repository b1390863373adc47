package gogen

import (
	"fmt"
	"strconv"
	"strings"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// library leaves a built-in to the run-time library.
func (w *writer) library(n *core.Node) {
	args := make([]string, len(n.Args))
	for i, arg := range n.Args {
		args[i] = w.typeValue(arg.Type)
	}
	w.native(n, n.Builtin.Bind(n), fmt.Sprintf("lib.Bind(%s, lib.Call{Args: []*types.Type{%s}, Result: %s})",
		strconv.Quote(n.Builtin.Name), strings.Join(args, ", "), w.typeValue(n.Type)), n.Args)
}

// native calls one that an expression makes when the program starts. The sample is what that gives.
func (w *writer) native(n *core.Node, sample value.Native, expression string, args []*core.Node) {
	name := w.share("native", expression, func(name string) {
		w.declare("var %s value.Native", name)
		w.link("%s = %s", name, expression)
	})
	if sample.Scalar != nil {
		w.scalar(n, name, args)
	} else {
		w.general(n, name, args)
	}
}

func (w *writer) scalar(n *core.Node, native string, args []*core.Node) {
	operands := []string{"value.Cell{}", "value.Cell{}", "value.Cell{}"}
	for i, arg := range args {
		operands[i] = w.cell(arg)
	}
	call := fmt.Sprintf("%s.Scalar(&built.RT, %s)", native, strings.Join(operands, ", "))
	switch t := n.Type; {
	case !hasValue(t):
		w.say("%s", call)
	case isCompound(t):
		one := cells{array: w.temporary("[1]value.Cell{" + call + "}")}
		defer w.define(n, "%s", w.read(t, one))
	case isWord(t):
		w.define(n, "%s", w.fromWord(t, call+".Word"))
	default:
		w.define(n, "%s", call)
	}
	w.faultsAt(n)
}

// scratchFor gives cells that hold no reference, and must be left so. Go would put any of the function's own on the heap.
func (g *generator) scratchFor(count int) cells {
	g.scratch = max(g.scratch, count)
	return cells{array: "S"}
}

func (w *writer) general(n *core.Node, native string, args []*core.Node) {
	count, refers, known := 0, n.Type.HoldsReferences() || n.Type.Holds(types.KindUnion), 0
	for _, arg := range args {
		count, refers = count+arg.Type.Cells(), refers || arg.Type.HoldsReferences()
		if arg.IsConst() {
			known++
		}
	}
	in := w.scratchFor(count + n.Type.Cells())
	if known > mostSpelled {
		w.passMostlyKnown(in, args)
	} else {
		w.pass(in, args, func(*core.Node) bool { return true })
	}
	out := in.from(count)
	w.say("%s.General(&built.RT, %s, %s)", native, in.slice(count), out.slice(n.Type.Cells()))
	w.faultsAt(n)
	if hasValue(n.Type) {
		w.define(n, "%s", w.read(n.Type, out))
	}
	if refers && n.Type != types.Never {
		w.say("%s", in.forget(count+n.Type.Cells()))
	}
}

func (w *writer) pass(to cells, args []*core.Node, wanted func(*core.Node) bool) {
	for _, arg := range args {
		if wanted(arg) {
			w.sayAll(w.write(arg.Type, to, w.variable(arg)))
		}
		to = to.from(arg.Type.Cells())
	}
}

// passMostlyKnown copies the constants in one step, so that a long list of them takes no code.
func (w *writer) passMostlyKnown(to cells, args []*core.Node) {
	first := w.image.CellCount()
	for _, arg := range args {
		if arg.IsConst() {
			w.image.Constant(arg.Type, arg.Cells)
		} else {
			for range arg.Type.Cells() {
				w.image.Constant(types.U64, []value.Cell{{}})
			}
		}
	}
	count := w.image.CellCount() - first
	w.say("copy(%s, %s)", to.slice(count), cells{"K", first}.slice(count))
	w.pass(to, args, func(arg *core.Node) bool { return !arg.IsConst() })
}
