package walk

import (
	"slices"

	"doir/internal/core"
)

const (
	// mostPending and deepestTree keep nesting linear, and Go's stack small.
	mostPending = 16
	deepestTree = 24

	// movable is the effects that a nested instruction may have.
	movable = core.Faults | core.Reads | core.Allocates
)

// tree is an instruction with what is nested in it.
type tree struct {
	root  *instr
	depth int
	// variables has a bit for each variable that the tree reads. Several may share one.
	variables uint64
}

func (t tree) faults() bool { return t.root.effects.Has(core.Faults) }

func bitOf(variable *instr) uint64 { return 1 << (variable.position & 63) }

// nester moves each value that is used once into its user.
//
// A tree is pending until its user takes it, or until something comes that it may not cross.
// Then it is settled: it stays where it was, and its result gets a slot.
type nester struct {
	pending  []tree
	previous *instr
}

// nest gives the instructions that are left as statements.
func (n *nester) nest(code []*instr) []*instr {
	dropUnused(code)
	dropUnreadZeroing(code)
	findLastUses(code)
	findAliases(code)
	n.pending, n.previous = n.pending[:0], nil
	for _, in := range code {
		if in.kind != dropped && in.kind != variable && !in.aliased {
			n.visit(in)
			n.previous = in
		}
	}
	return slices.DeleteFunc(code, func(in *instr) bool { return in.kind == dropped || in.nested || in.aliased })
}

func (n *nester) visit(in *instr) {
	t := n.gather(in)
	switch {
	case in.kind == set:
		n.settle(func(p tree) bool { return p.faults() || p.variables&bitOf(in.variable) != 0 })
		// Whatever comes just before, a call too, can write straight to the variable.
		if x := in.args[0]; x.isWhole() && x.def == n.previous && x.def.kind == compute && x.def.uses == 1 {
			x.def.nested = true
		}
	case in.kind != compute && in.kind != get:
		n.pending = n.pending[:0]
	case in.isNestable() && t.depth < deepestTree:
		if len(n.pending) == mostPending {
			n.pending = slices.Delete(n.pending, 0, 1)
		}
		n.pending = append(n.pending, t)
	case in.effects.Has(core.Writes | core.Frees | core.World):
		n.settle(func(p tree) bool { return p.root.effects.Has(movable) })
	case t.faults():
		n.settle(tree.faults)
	}
}

func (in *instr) isNestable() bool {
	return in.kind == compute && in.uses == 1 && in.effects&^movable == 0 && in.prim.isExpression() && in.typ.Cells() == 1
}

// gather nests the pending operands of an instruction, which takes on their effects.
// Operands are evaluated from left to right, so those that fault must be the last pending ones that do.
func (n *nester) gather(in *instr) tree {
	t := tree{root: in}
	for i := len(in.args) - 1; i >= 0; i-- {
		arg := &in.args[i]
		if arg.def == nil {
			continue
		}
		if arg.def.aliased {
			*arg = arg.def.args[0].part(arg.cell, arg.typ)
		}
		if arg.def.isVariable() {
			t.variables |= bitOf(arg.def)
		} else if in.prim != nil && in.prim.needsSlots || in.onTape && !in.takesOnTape(arg.def) {
			continue
		} else if taken, ok := n.take(arg.def); ok {
			arg.def.nested = true
			in.effects |= arg.def.effects
			t.depth, t.variables = max(t.depth, taken.depth+1), t.variables|taken.variables
		}
	}
	return t
}

func (n *nester) take(def *instr) (tree, bool) {
	i := slices.IndexFunc(n.pending, func(p tree) bool { return p.root == def })
	if i < 0 {
		return tree{}, false
	}
	taken := n.pending[i]
	if taken.faults() && slices.ContainsFunc(n.pending[i+1:], tree.faults) {
		n.settle(func(p tree) bool { return p.root == def })
		return tree{}, false
	}
	n.pending = slices.Delete(n.pending, i, i+1)
	return taken, true
}

// settle settles the trees that must be, and with one that faults all earlier ones that do.
func (n *nester) settle(must func(tree) bool) {
	faultSettled := false
	for i, p := range slices.Backward(n.pending) {
		if must(p) || faultSettled && p.faults() {
			faultSettled = faultSettled || p.faults()
			n.pending = slices.Delete(n.pending, i, i+1)
		}
	}
}
