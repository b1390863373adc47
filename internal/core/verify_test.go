package core_test

import (
	"strings"
	"testing"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// sample is `int(int x) = { r = block { s = stack.alloc(int); s = x; v = load(s); yield(v) }; return(r) }`.
type sample struct {
	f                                       *core.Func
	x, block, slot, store, load, exit, back *core.Node
}

func newSample() *sample {
	s := &sample{f: &core.Func{Name: "f", Params: []*types.Type{types.I64}, Result: types.I64}}
	var b core.Builder
	s.x, s.block = b.New(core.Param, types.I64), b.New(core.Block, types.I64)
	s.block.Arms[0] = b.Arm(func() {
		s.slot = b.Variable(types.I64, 0)
		s.store, s.load = b.Store(s.slot, s.x), b.Load(s.slot)
		s.exit = b.Leave(s.block, s.load)
	})
	s.back = b.Leave(nil, s.block)
	return s
}

func (s *sample) body() *core.Body {
	return core.NewBody([]*core.Node{s.x}, []*core.Node{s.block, s.back})
}

func TestVerify(t *testing.T) {
	if s := newSample(); core.Verify(s.f, s.body()) != nil {
		t.Fatal(core.Verify(s.f, s.body()))
	}
	for want, spoil := range map[string]func(*sample){
		"not in scope":           func(s *sample) { s.back.Args[0] = s.load },
		"string in place of i64": func(s *sample) { s.exit.Args[0] = core.NewConst(types.String, value.Text("")) },
		"target is not around":   func(s *sample) { s.exit.Target = newSample().block },
		"runs off its end":       func(s *sample) { s.block.Arms[0] = s.block.Body()[:3] },
		"does not end its list": func(s *sample) {
			s.block.Body()[1] = new(core.Builder).Leave(nil, s.x)
		},
		"count of operands": func(s *sample) { s.store.Args = s.store.Args[:1] },
	} {
		s := newSample()
		spoil(s)
		if err := core.Verify(s.f, s.body()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDump(t *testing.T) {
	const want = `v1: i64 = param
v2: i64 = block
  v3: i64* = stack.alloc i64
  store v3 v1
  v5: i64 = load v3
  exit @v2 v5
return v2
`
	if got := core.Dump(newSample().body()); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestEveryOperationHasARow(t *testing.T) {
	for op := range core.OpCount {
		if op.Info().Name == "" {
			t.Errorf("operation %d is not in the table", op)
		}
	}
}

func TestCloneListSharesNothing(t *testing.T) {
	s, b := newSample(), new(core.Builder)
	x := b.Clone(s.x)
	cloned := core.NewBody([]*core.Node{x}, b.CloneList(s.body().Nodes, map[*core.Node]*core.Node{s.x: x}))
	if err := core.Verify(s.f, cloned); err != nil || core.Dump(cloned) != core.Dump(s.body()) {
		t.Errorf("%v\n%s", err, core.Dump(cloned))
	}
}
