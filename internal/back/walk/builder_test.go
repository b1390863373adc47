package walk_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"doir/internal/back/walk"
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/builtin"
	"doir/internal/rt/host"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// program is hand-built core.
type program struct {
	funcs  []*core.Func
	onBody func(*core.Func) error
	build  core.Builder
}

func (p *program) Func(index int) *core.Func { return p.funcs[index] }

func (p *program) Body(f *core.Func) (*core.Body, error) {
	if p.onBody != nil {
		return f.Body, p.onBody(f)
	}
	return f.Body, nil
}

func (p *program) machine() *walk.Machine {
	return walk.New(p, host.New(strings.NewReader(""), io.Discard, io.Discard, nil, false))
}

// machines gives one that makes closures, and one that uses its tape.
func (p *program) machines() []*walk.Machine {
	taping := p.machine()
	taping.TapesAll = true
	return []*walk.Machine{p.machine(), taping}
}

// builder appends to a list of nodes, and gives each a place of its own.
type builder struct {
	*program
	self *core.Func
	args []*core.Node
	list []*core.Node
}

func (p *program) define(name string, result *types.Type, params []*types.Type, build func(*builder)) *core.Func {
	b := &builder{program: p, self: &core.Func{Index: len(p.funcs), Name: name, Params: params, Result: result}}
	p.funcs = append(p.funcs, b.self)
	for _, t := range params {
		b.args = append(b.args, p.build.New(core.Param, t))
	}
	build(b)
	b.self.Body = flow.Settle(b.self, b.args, b.list)
	return b.self
}

func (b *builder) node(op core.Op, t *types.Type, args ...*core.Node) *core.Node {
	b.build.At.Start++
	n := b.build.New(op, t, args...)
	b.list = append(b.list, n)
	return n
}

func (b *builder) apply(builtin *core.Builtin, t *types.Type, args ...*core.Node) *core.Node {
	n := b.node(builtin.Op, t, args...)
	n.Builtin = builtin
	return n
}

// op calls a built-in whose result is of its first argument's type, or is a comparison's.
func (b *builder) op(name string, args ...*core.Node) *core.Node {
	builtin := builtin.Lookup(name)
	if builtin.Op >= core.Less && builtin.Op <= core.NotEqual || builtin.Parsed().Result.Type == types.I1 {
		return b.apply(builtin, types.I1, args...)
	}
	return b.apply(builtin, args[0].Type, args...)
}

func (b *builder) call(f *core.Func, args ...*core.Node) *core.Node {
	n := b.node(core.Call, f.Result, args...)
	n.Func = f
	return n
}

func (b *builder) alloc(op core.Op, t *types.Type, count ...*core.Node) *core.Node {
	return b.node(op, types.Pointer(t), append([]*core.Node{core.TypeConst(t)}, count...)...)
}

func (b *builder) load(p *core.Node) *core.Node { return b.node(core.Load, p.Type.Elem(), p) }
func (b *builder) store(p, x *core.Node)        { b.node(core.Store, types.Void, p, x) }
func (b *builder) ret(x *core.Node)             { b.node(core.Return, types.Never, x) }
func (b *builder) exit(to, x *core.Node)        { b.node(core.Exit, types.Never, x).Target = to }

func (b *builder) memberPointer(p *core.Node, index int) *core.Node {
	n := b.node(core.MemberPointer, types.Pointer(p.Type.Elem().Fields()[index].Type), p)
	n.Index = uint16(index)
	return n
}

func (b *builder) nested(build func()) []*core.Node {
	outer := b.list
	defer func() { b.list = outer }()
	b.list = nil
	build()
	return b.list
}

func (b *builder) region(op core.Op, t *types.Type, build func(region *core.Node)) *core.Node {
	n := b.node(op, t)
	n.Arms[0] = b.nested(func() { build(n) })
	return n
}

func (b *builder) either(condition *core.Node, t *types.Type, yes, no func(region *core.Node)) *core.Node {
	n := b.node(core.If, t, b.node(core.Convert, types.Bool, condition))
	n.Arms[0], n.Arms[1] = b.nested(func() { yes(n) }), b.nested(func() { no(n) })
	return n
}

func (b *builder) when(condition *core.Node, then func()) {
	b.either(condition, types.Void, func(*core.Node) { then() }, func(*core.Node) {})
}

func integer(n int64) *core.Node { return core.NewConst(types.I64, value.Int(n)) }

func failureOf(t *testing.T, err error) *walk.Failure {
	t.Helper()
	var failure *walk.Failure
	if !errors.As(err, &failure) {
		t.Fatalf("got %v, want a failure", err)
	}
	return failure
}
