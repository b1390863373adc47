package walk_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var (
	pair = types.Struct("Pair", func() []types.Field {
		return []types.Field{{Name: "a", Type: types.I64}, {Name: "b", Type: types.I64}}
	})
	intPointer, pairPointer = types.Pointer(types.I64), types.Pointer(pair)
)

// generator writes a random function that always ends, and often faults.
type generator struct {
	*builder
	*rand.Rand
	helper *core.Func
	// visible is the values in scope, and regions those of type int that may be left.
	visible, regions []*core.Node
	heap             []*core.Node
	depth            int
}

// pick prefers recent values, which are the ones that nest.
func (g *generator) pick(t *types.Type) *core.Node {
	if t == types.I64 && g.IntN(6) == 0 {
		return integer(g.Int64N(5))
	}
	for {
		for _, n := range slices.Backward(g.visible) {
			if n.Type == t && g.IntN(3) == 0 {
				return n
			}
		}
	}
}

func (g *generator) number() *core.Node { return g.pick(types.I64) }

func (g *generator) oneOf(names ...string) string { return names[g.IntN(len(names))] }

func (g *generator) condition() *core.Node {
	test := g.op(g.oneOf("less", "equal", "greater_equal", "not_equal"), g.number(), g.number())
	switch g.IntN(6) {
	case 0:
		return g.op("not", test)
	case 1:
		return g.op(g.oneOf("and", "or"), test, g.condition())
	}
	return test
}

func (g *generator) index() *core.Node {
	if g.IntN(30) == 0 {
		return g.op("add", g.number(), integer(1))
	}
	return g.op("and", g.number(), integer(1))
}

func (g *generator) expression() *core.Node {
	switch g.IntN(16) {
	case 0, 1, 2, 3:
		return g.load(g.pick(intPointer))
	case 4:
		return g.memberPointer(g.pick(pairPointer), g.IntN(2))
	case 5:
		array := g.heap[g.IntN(len(g.heap))]
		return g.node(core.Offset, array.Type, array, g.index())
	case 6:
		return g.alloc(core.StackAlloc, []*types.Type{types.I64, pair}[g.IntN(2)])
	case 7:
		return g.load(g.pick(pairPointer))
	case 8:
		return g.node(core.Make, pair, g.number(), g.number())
	case 9:
		member := g.node(core.Member, types.I64, g.pick(pair))
		member.Index = uint16(g.IntN(2))
		return member
	case 10:
		x := g.visible[g.IntN(len(g.visible))]
		return g.node(core.Copy, x.Type, x)
	case 11:
		return g.op("divide", g.number(), g.op("add", g.number(), integer(g.Int64N(20))))
	}
	return g.op(g.oneOf("add", "subtract", "multiply", "xor"), g.number(), g.number())
}

func (g *generator) statement() {
	switch choice := g.IntN(24); {
	case choice < 3:
		g.store(g.pick(intPointer), g.number())
	case choice == 3:
		g.store(g.pick(pairPointer), g.pick(pair))
	case choice == 4:
		p := g.pick(intPointer)
		g.store(p, g.op(g.oneOf("add", "subtract"), g.load(p), g.number()))
	case choice == 5 && g.IntN(15) == 0:
		g.apply(builtin.Lookup("heap.free"), types.Void, g.heap[g.IntN(len(g.heap))])
	case choice == 6 && g.IntN(2) == 0:
		g.visible = append(g.visible, g.call(g.helper, g.number(), g.pick(intPointer), g.pick(pair)))
	case choice == 7 && g.depth < 4:
		g.visible = append(g.visible, g.either(g.condition(), types.I64, g.yielding, g.yielding))
	case choice == 8 && g.depth < 4:
		g.visible = append(g.visible, g.region(core.Block, types.I64, g.yielding))
	case choice == 9 && g.depth < 3:
		g.loop()
	default:
		g.visible = append(g.visible, g.expression())
	}
}

// scope writes some statements, and then what finish does.
func (g *generator) scope(finish func()) {
	visible := len(g.visible)
	g.depth++
	for range g.IntN(12) {
		g.statement()
	}
	finish()
	g.depth--
	g.visible = g.visible[:visible]
}

func (g *generator) yielding(region *core.Node) {
	g.regions = append(g.regions, region)
	g.scope(func() {
		switch g.IntN(12) {
		case 0:
			g.exit(g.regions[g.IntN(len(g.regions))], g.number())
		case 1:
			g.recur()
		default:
			g.exit(region, g.number())
		}
	})
	g.regions = g.regions[:len(g.regions)-1]
}

func (g *generator) loop() {
	counter := g.alloc(core.StackAlloc, types.I64)
	g.region(core.Loop, types.Void, func(loop *core.Node) {
		i := g.load(counter)
		g.when(g.op("greater", i, integer(2)), func() { g.exit(loop, core.Nothing) })
		g.visible = append(g.visible, i)
		g.scope(func() { g.store(counter, g.op("add", i, integer(1))) })
		g.visible = g.visible[:len(g.visible)-1]
	})
}

// recur returns, through a tail call while the first parameter lasts.
func (g *generator) recur() {
	g.when(g.op("greater", g.args[0], integer(0)), func() {
		g.ret(g.call(g.self, g.op("subtract", g.args[0], integer(1)), g.number(), g.number(), g.pick(pair)))
	})
	digest := g.number()
	for range 6 {
		digest = g.op("add", g.op("multiply", digest, integer(31)), g.op("xor", g.number(), g.load(g.pick(intPointer))))
	}
	g.ret(digest)
}

func TestRandomProgramsAgreeWithTheReference(t *testing.T) {
	for seed := range uint64(4000) {
		var p program
		helper := p.define("helper", types.I64, []*types.Type{types.I64, intPointer, pair}, func(b *builder) {
			old := b.load(b.args[1])
			b.store(b.args[1], b.op("add", b.args[0], b.node(core.Member, types.I64, b.args[2])))
			b.ret(old)
		})
		f := p.define("f", types.I64, []*types.Type{types.I64, types.I64, types.I64, pair}, func(b *builder) {
			g := &generator{builder: b, Rand: rand.New(rand.NewPCG(seed, 0)), helper: helper}
			g.heap = []*core.Node{b.alloc(core.HeapAlloc, types.I64, integer(2)), b.alloc(core.HeapAlloc, pair, integer(2))}
			g.visible = slices.Concat(b.args, g.heap, []*core.Node{b.alloc(core.StackAlloc, types.I64)})
			for range 30 {
				g.statement()
			}
			g.recur()
		})
		for _, m := range p.machines() {
			agree(t, m, f, []value.Cell{value.Int(2), value.Int(7), value.Int(-3), value.Int(5), value.Int(1)}, fmt.Sprint("seed ", seed))
		}
	}
}
