package core

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Cases says which arm of a Switch a value picks: arm i for key i, and the one after those for any other value.
// It never changes once a node has it, so copies of the node share it.
type Cases struct {
	// Type is the selector's: an integer, a rune, a string or a union.
	Type *types.Type
	// Keys are distinct values of the type. Those of a union are tags, as its first cell is.
	Keys []value.Cell

	byWord map[uint64]int
	byText map[string]int
}

// NewCases makes cases that have no key yet.
func NewCases(selector *types.Type) *Cases {
	if selector == types.String || selector.IsWide() {
		return &Cases{Type: selector, byText: map[string]int{}}
	}
	return &Cases{Type: selector, byWord: map[uint64]int{}}
}

// NumberedCases has the keys from 0 up to a count, or as many of them as an integer type holds.
func NumberedCases(selector *types.Type, count int) *Cases {
	c := NewCases(selector)
	for i := range count {
		key, fits := value.Exactly(types.I64, selector, value.Int(int64(i)))
		if !fits {
			break
		}
		c.Add(key)
	}
	return c
}

// AreWords reports whether a key is all in its cell's word.
func (c *Cases) AreWords() bool { return c.byWord != nil }

// AreNumbered reports whether each key is the number of its arm.
func (c *Cases) AreNumbered() bool {
	if c.Type.Kind() != types.KindInt {
		return false
	}
	for arm, key := range c.Keys {
		if value.Count(c.Type, key) != int64(arm) {
			return false
		}
	}
	return true
}

// Add gives a key the next arm. It reports false, and adds nothing, if the key has one already.
func (c *Cases) Add(key value.Cell) bool {
	switch {
	case c.ArmOf(key) < len(c.Keys):
		return false
	case c.AreWords():
		c.byWord[key.Word] = len(c.Keys)
	default:
		c.byText[c.text(key)] = len(c.Keys)
	}
	c.Keys = append(c.Keys, key)
	return true
}

// ArmOf gives the arm that a selector picks, going by its first cell.
func (c *Cases) ArmOf(selector value.Cell) (arm int) {
	var found bool
	if c.AreWords() {
		arm, found = c.byWord[selector.Word]
	} else {
		arm, found = c.byText[c.text(selector)]
	}
	if !found {
		return len(c.Keys)
	}
	return arm
}

func (c *Cases) text(key value.Cell) string {
	if c.Type == types.String {
		return key.Text()
	}
	return key.Wide().Text(16)
}

// Member gives the member of a union that picks an arm other than the last.
func (c *Cases) Member(arm int) *types.Type { return c.Type.Members()[c.Keys[arm].Word] }

// Key gives the constant that picks an arm other than the last. For a union it is the member's type.
func (c *Cases) Key(arm int) *Node {
	if c.Type.Kind() == types.KindUnion {
		return TypeConst(c.Member(arm))
	}
	return NewConst(c.Type, c.Keys[arm])
}

// TagKey gives the key for a member of a union.
func TagKey(union, member *types.Type) value.Cell { return value.Int(int64(union.Tag(member))) }

// SetCases gives a Switch its cases, and an empty arm for each.
func (n *Node) SetCases(cases *Cases) { n.Cases, n.Arms = cases, make([][]*Node, len(cases.Keys)+1) }
