package walk_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var integerTypes = []*types.Type{
	types.Int(8, true), types.U8, types.Int(16, true), types.Int(32, true), types.Int(32, false),
	types.Int(33, false), types.Int(55, true), types.I64, types.U64,
}

// chained gives a value of a type, by the sums, masks, products and casts that a command does as it reads an operand.
func chained(b *builder, random *rand.Rand, x *core.Node, to *types.Type) *core.Node {
	cast := func(t *types.Type) { x = b.apply(builtin.Lookup("cast"), t, x, core.TypeConst(t)) }
	for range random.IntN(4) {
		if way := random.IntN(4); way < 3 {
			x = b.op([]string{"add", "and", "multiply"}[way], x, core.NewConst(x.Type, sample(random, x.Type)))
		} else {
			cast(integerTypes[random.IntN(len(integerTypes))])
		}
	}
	cast(to)
	return x
}

func TestChainsOnATapeAgreeWithTheBuiltins(t *testing.T) {
	users := []string{"equal", "not_equal", "less", "less_equal", "greater", "greater_equal", "add", "subtract", "multiply", "xor"}
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 10_000 {
		var p program
		from, to := integerTypes[random.IntN(len(integerTypes))], integerTypes[random.IntN(len(integerTypes))]
		f := p.define("f", nil, []*types.Type{from, from}, func(b *builder) {
			x, y := chained(b, random, b.args[0], to), core.NewConst(to, sample(random, to))
			if way := random.IntN(4); way == 0 {
				y = chained(b, random, b.args[1], to)
			} else if way == 1 {
				y = core.NewConst(to, value.Int(0))
			}
			result := b.op(users[random.IntN(len(users))], x, y)
			b.self.Result = result.Type
			deliver(b, random, result)
		})
		m := p.machine()
		m.TapesAll = true
		for range 6 {
			agree(t, m, f, []value.Cell{sample(random, from), sample(random, from)}, fmt.Sprint("round ", round))
		}
	}
}
