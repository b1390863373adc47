package join

import (
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// writer makes the body of root.
type writer struct {
	core.Builder
	root *core.Func
	// declarations has the variables, which go first.
	declarations []*core.Node
	variables    map[variable]*core.Node
}

// variable carries an argument along a jump. Functions share those of one name, so that what is only passed on never changes.
type variable struct {
	name syntax.Symbol
	t    *types.Type
	// position tells apart parameters that have no name of their own.
	position int
}

var choiceVariable = variable{t: types.I64, position: -1}

func write(root *core.Func, parts []*part) *core.Body {
	w := &writer{root: root, variables: map[variable]*core.Node{}}
	w.At = root.At
	var params []*core.Node
	for _, param := range root.Body.Params {
		params = append(params, w.Clone(param))
	}
	w.sequence(parts, func() { w.jump(parts[0].segment.out[0], params) })
	return core.NewBody(params, append(w.declarations, w.List...))
}

func (w *writer) variable(v variable) *core.Node {
	if w.variables[v] == nil {
		w.declarations = append(w.declarations, w.Arm(func() { w.variables[v] = w.Variable(v.t, v.name) })...)
	}
	return w.variables[v]
}

func (w *writer) variableFor(params []*core.Node, i int) *core.Node {
	v := variable{name: params[i].Name, t: params[i].Type}
	if v.name == 0 || slices.ContainsFunc(params[:i], func(earlier *core.Node) bool { return earlier.Name == v.name }) {
		v.position = i + 1
	}
	return w.variable(v)
}

func (w *writer) blockOf(l *label) *core.Node {
	if l.block == nil {
		l.block = w.New(core.Block, types.Void)
	}
	return l.block
}

// wrap puts the code from an offset on into the block of a label.
func (w *writer) wrap(l *label, offset int) {
	block := w.blockOf(l)
	block.Arms[0] = slices.Clone(w.List[offset:])
	w.List = append(w.List[:offset], block)
}

// sequence writes parts, the first by calling start. The block before a part opens as late as nesting allows.
func (w *writer) sequence(parts []*part, start func()) {
	type run struct{ firstPart, offset int }
	runs := []run{{0, len(w.List)}}
	start()
	for _, p := range parts[1:] {
		for runs[len(runs)-1].firstPart > p.earliest {
			runs = runs[:len(runs)-1]
		}
		w.wrap(&p.before, runs[len(runs)-1].offset)
		runs = append(runs, run{p.index, len(w.List)})
		if p.segment != nil {
			w.segment(p.segment, nil)
		} else {
			w.loop(p)
		}
	}
}

func (w *writer) loop(p *part) {
	loop := w.Emit(core.Loop, types.Never)
	loop.Arms[0] = w.Arm(func() {
		heads := p.loop[0].segment.out
		w.sequence(p.loop, func() { w.choose(heads) })
		w.wrap(&p.again, 0)
	})
	// A limit that the loop meets is reported at a call that goes round it.
	if call := p.again.call; call != nil {
		loop.At = call.At
	}
}

// choose takes the jump that the choice variable numbers, from 1.
func (w *writer) choose(jumps []*jump) {
	switch len(jumps) {
	case 1:
		w.jump(jumps[0], nil)
	case 2:
		isFirst := w.Apply(builtin.Lookup("less"), types.I1, w.Load(w.variable(choiceVariable)), number(2))
		w.When(isFirst, func() { w.jump(jumps[0], nil) })
		w.jump(jumps[1], nil)
	default:
		cases := core.NewCases(types.I64)
		for i := range len(jumps) - 1 {
			cases.Add(value.Int(int64(i + 1)))
		}
		n := w.Emit(core.Switch, types.Never, w.Load(w.variable(choiceVariable)))
		n.SetCases(cases)
		for i, j := range jumps {
			n.Arms[i] = w.Arm(func() { w.jump(j, nil) })
		}
	}
}

func number(n int) *core.Node { return core.NewConst(types.I64, value.Int(int64(n))) }

// jump goes to a segment. Without arguments, those are in their variables already.
func (w *writer) jump(j *jump, args []*core.Node) {
	if j.spliced {
		w.segment(j.to, args)
		return
	}
	for i, arg := range args {
		w.Store(w.variableFor(j.to.function.Body.Params, i), arg)
	}
	if j.choice != 0 {
		w.Store(w.variable(choiceVariable), number(j.choice))
	}
	j.label.call = j.call
	w.Leave(w.blockOf(j.label), core.Nothing)
}

// copier copies one segment.
type copier struct {
	*writer
	*segment
	copies []*core.Node
	// jumps are those that are still to come.
	jumps []*jump
	// site makes a trace name the segment's function.
	site  *core.Site
	sites map[*core.Site]*core.Site
}

func (w *writer) segment(s *segment, args []*core.Node) {
	body := s.function.Body
	c := &copier{writer: w, segment: s, copies: make([]*core.Node, body.Count), jumps: s.out}
	if s.function.Name != w.root.Name {
		c.site = &core.Site{Call: source.Call{At: s.function.At, Callee: s.function.Name, Replaces: true}}
		c.sites = map[*core.Site]*core.Site{}
	}
	for i, param := range body.Params {
		if args != nil {
			c.copies[param.ID] = args[i]
		} else {
			c.copies[param.ID] = w.Convert(w.Load(w.variableFor(body.Params, i)), param.Type)
		}
	}
	if !c.list(body.Nodes) {
		w.Leave(nil, core.Nothing)
	}
}

func (c *copier) copyOf(old *core.Node) *core.Node {
	if old.IsConst() {
		return old
	}
	return c.copies[old.ID]
}

func (c *copier) argsOf(old *core.Node) []*core.Node {
	args := make([]*core.Node, len(old.Args))
	for i, arg := range old.Args {
		args[i] = c.copyOf(arg)
	}
	return args
}

// list reports whether control stops short of its end.
func (c *copier) list(list []*core.Node) (stops bool) {
	for _, old := range list {
		switch {
		case len(c.jumps) > 0 && c.jumps[0].call == old:
			j := c.jumps[0]
			c.jumps, c.At = c.jumps[1:], old.At
			c.jump(j, c.argsOf(old))
		case old.Op == core.Block && c.outline.dissolved[old]:
			c.list(old.Body())
		default:
			c.node(old)
		}
		if c.outline.ends(old) {
			return true
		}
	}
	return false
}

func (c *copier) node(old *core.Node) {
	n := c.Add(c.Clone(old))
	c.copies[old.ID], n.Frame = n, false
	for i, arg := range old.Args {
		n.Args[i] = c.copyOf(arg)
	}
	if c.site != nil {
		n.Via = core.Reroot(old.Via, nil, c.site, c.sites)
	}
	for i := range old.ArmCount() {
		n.Arms[i] = c.Arm(func() { c.list(old.Arms[i]) })
	}
	switch {
	case n.Op == core.Exit:
		n.Target = c.copies[old.Target.ID]
	case n.Op == core.StackAlloc:
		// Nothing keeps its address, so it needs no owner.
		n.Target = nil
	case isTail(n):
		n.Replaces = true
		c.returnFrom(n)
	}
}

func (c *copier) returnFrom(call *core.Node) {
	switch c.At = call.At; {
	case call.Type == types.Never:
	case c.root.Result == types.Void:
		c.Leave(nil, core.Nothing)
	default:
		c.Leave(nil, call)
	}
}
