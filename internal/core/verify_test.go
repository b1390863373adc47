package core_test

import (
	"strings"
	"testing"

	"doir/internal/core"
	"doir/internal/types"
	"doir/internal/value"
)

// sample is `int(int x) = { r = block { s = stack.alloc(int); s = x; v = load(s); yield(v) }; return(r) }`.
type sample struct {
	f                                       *core.Func
	x, block, slot, store, load, exit, back *core.Node
}

func newSample() *sample {
	s := &sample{f: &core.Func{Name: "f", Params: []*types.Type{types.I64}, Result: types.I64}}
	s.x = &core.Node{Op: core.Param, Type: types.I64}
	s.block = &core.Node{Op: core.Block, Type: types.I64, Detail: &core.Detail{}}
	s.slot = &core.Node{Op: core.StackAlloc, Type: types.Pointer(types.I64), Args: []*core.Node{core.TypeConst(types.I64)}}
	s.store = &core.Node{Op: core.Store, Type: types.Void, Args: []*core.Node{s.slot, s.x}}
	s.load = &core.Node{Op: core.Load, Type: types.I64, Args: []*core.Node{s.slot}}
	s.exit = &core.Node{Op: core.Exit, Type: types.Never, Args: []*core.Node{s.load}, Detail: &core.Detail{Target: s.block}}
	s.back = &core.Node{Op: core.Return, Type: types.Never, Args: []*core.Node{s.block}}
	s.block.Body = []*core.Node{s.slot, s.store, s.load, s.exit}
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
		"runs off its end":       func(s *sample) { s.block.Body = s.block.Body[:3] },
		"does not end its list": func(s *sample) {
			s.block.Body[1] = &core.Node{Op: core.Return, Type: types.Never, Args: []*core.Node{s.x}}
		},
		"is not in tail position": func(s *sample) { *s.store = *tailCall(s) },
	} {
		s := newSample()
		spoil(s)
		if err := core.Verify(s.f, s.body()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func tailCall(s *sample) *core.Node {
	return &core.Node{Op: core.Call, Type: types.I64, Args: []*core.Node{s.x}, Detail: &core.Detail{Func: s.f, Tail: true}}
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
