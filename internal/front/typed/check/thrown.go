package check

import (
	"cmp"
	"maps"
	"slices"

	"doir/internal/front/typed/tree"
)

// assumeThrown starts a pass with the built-in errors, the types that an earlier pass found, and perhaps every struct.
func (c *checker) assumeThrown(found []*tree.Type, everyStruct bool) {
	declared := map[int]*tree.Type{}
	for i, s := range c.program.Structs {
		if declared[s.Type.ID] = s.Type; everyStruct || i < int(tree.ErrorKinds) {
			c.thrown.Add(s.Type)
		}
	}
	for _, iface := range c.program.Interfaces {
		declared[iface.Type.ID] = iface.Type
	}
	for _, enum := range c.program.Enums {
		declared[enum.Type.ID] = enum.Type
	}
	for _, t := range found {
		c.thrown.Add(c.types.Adopt(t, declared))
	}
	c.program.Thrown = c.thrownSoFar()
}

func (c *checker) noteThrown(x tree.Expr) {
	isNew := c.thrown.Add(x.Type())
	if isNew && c.unforeseen == nil {
		c.unforeseen = x
	}
}

func (c *checker) thrownSoFar() []*tree.Type {
	return slices.SortedFunc(maps.Keys(c.thrown.Has), func(a, b *tree.Type) int { return cmp.Compare(a.ID, b.ID) })
}

func (c *checker) assumedTooFew() bool { return c.reliesOnThrown && c.unforeseen != nil }

// reportUnsettled is for the likes of `catch e { throw [e] }`, where each pass finds a deeper type.
func (c *checker) reportUnsettled() {
	c.errorf(c.unforeseen.Span(), "the type of this thrown value depends on itself").
		help("a `catch` without a type takes all that is thrown, this included; give that `catch` a type")
}
