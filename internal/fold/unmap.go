package fold

import (
	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// unmap turns a map that is only used at constant keys into two variables for each: its value, and whether it is there.
// Unlike split, it need not know which keys the map has, so a branch or a loop may add them.
var unmap = pass{"unmap", func(u *unit) {
	if u.options.NoComptime || !core.Any(u.body.Nodes, isEmptyMap) {
		return
	}
	w := unmapper{maps: map[*core.Node]*keyedMap{}, entries: map[*core.Node]*mapEntry{}}
	core.Walk(u.body.Nodes, w.note)
	for _, n := range u.kept {
		delete(w.maps, n)
	}
	for made, m := range w.maps {
		if !m.isWritten || len(m.order) > mostVariables || len(m.order)*made.Type.Elem().Cells() > largestSplit {
			delete(w.maps, made)
		}
	}
	if len(w.maps) > 0 {
		u.setNodes(core.Rewrite(u.body.Nodes, w.replace))
		u.freedMemory()
	}
}}

func isEmptyMap(n *core.Node) bool {
	return n.Op == core.Make && n.Type.Kind() == types.KindMap && len(n.Args) == 0 && !n.Deferred() &&
		known.IsPlainKey(n.Type.Key()) && n.Type.Elem() != types.Void && n.Type.Elem() != types.Bool
}

// keyedMap is a map whose keys are all constants so far.
type keyedMap struct {
	bySpelling map[string]*mapEntry
	order      []*mapEntry
	// isWritten tells it from the empty map that stands for a missing key.
	isWritten bool
}

// mapEntry has the variables of one key.
type mapEntry struct{ key, value, present *core.Node }

type unmapper struct {
	maps map[*core.Node]*keyedMap
	// entries has the entry that each operation is on.
	entries    map[*core.Node]*mapEntry
	identities value.Identities
}

func (w *unmapper) note(n *core.Node) {
	if isEmptyMap(n) {
		w.maps[n] = &keyedMap{bySpelling: map[string]*mapEntry{}}
	}
	for i, arg := range n.Args {
		if m := w.maps[arg]; m != nil && i == 0 && isAtConstantKey(n) {
			w.entries[n] = w.entryFor(m, n.Args[1])
			m.isWritten = m.isWritten || n.Builtin.Name == "map.set"
		} else if m != nil {
			delete(w.maps, arg)
		}
	}
}

func isAtConstantKey(n *core.Node) bool {
	if n.Op != core.Native || n.Deferred() {
		return false
	}
	switch n.Builtin.Name {
	case "map.get", "map.set", "map.find", "map.contains", "map.remove":
		return n.Args[1].IsConst()
	}
	return false
}

func (w *unmapper) entryFor(m *keyedMap, key *core.Node) *mapEntry {
	spelling := string(w.identities.Append(nil, key.Type, key.Cells))
	if m.bySpelling[spelling] == nil {
		m.bySpelling[spelling] = &mapEntry{key: key}
		m.order = append(m.order, m.bySpelling[spelling])
	}
	return m.bySpelling[spelling]
}

func (w *unmapper) replace(n *core.Node) []*core.Node {
	if m := w.maps[n]; m != nil {
		b := core.BuilderAt(n)
		for i, e := range m.order {
			e.value, e.present = b.Variable(n.Type.Elem(), n.Name), b.Variable(types.I1, n.Name)
			e.value.Temporary, e.value.Suffix = n.Temporary, keySuffix(e.key, i)
			e.present.Temporary, e.present.Suffix = n.Temporary, "_has"+e.value.Suffix
		}
		return b.List
	}
	if e := w.entries[n]; e != nil && e.value != nil {
		return e.perform(n)
	}
	return nil
}

// perform does an operation on the variables. One with a result changes in place, so that its users need not.
func (e *mapEntry) perform(n *core.Node) []*core.Node {
	b := core.BuilderAt(n)
	become := func(other *core.Node) {
		n.Op, n.Builtin, n.Args, n.Detail, n.Safe = other.Op, nil, other.Args, other.Detail, false
		b.Add(n)
	}
	switch n.Builtin.Name {
	case "map.set":
		b.Store(e.value, n.Args[2])
		become(b.New(core.Store, types.Void, e.present, truth(types.I1, true)))
	case "map.remove":
		become(b.New(core.Store, types.Void, e.present, truth(types.I1, false)))
	case "map.contains":
		become(b.New(core.Load, types.I1, e.present))
	case "map.find":
		become(b.New(core.If, n.Type, b.Convert(b.Load(e.present), types.Bool)))
		n.Arms[0] = b.Arm(func() { b.Leave(n, b.Convert(b.Load(e.value), n.Type)) })
		n.Arms[1] = b.Arm(func() { b.Leave(n, core.NewConst(n.Type, make([]value.Cell, n.Type.Cells())...)) })
	case "map.get":
		if !n.Safe {
			// An empty map gives the same fault.
			test := b.When(b.Load(e.present), func() {})
			test.Arms[1] = b.Arm(func() { b.Apply(n.Builtin, n.Type, b.Emit(core.Make, n.Args[0].Type), e.key) })
		}
		become(b.New(core.Load, n.Type, e.value))
	}
	return b.List
}
