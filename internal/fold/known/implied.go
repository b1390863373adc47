package known

import "doir/internal/core"

// A condition that a region gives, as `a && b` does, says which way control came out of it.
// The facts of that way hold again wherever the condition is known.

// mostImplied bounds the facts that are kept for one way, or a long chain of conditions would repeat them all.
const mostImplied = 16

// Way is one by which control leaves a region.
type Way struct {
	State State
	Value *core.Node
}

// implication is what the one way that can give some truth value adds to the facts after its region.
type implication struct {
	value     *core.Node
	after, on State
}

// Imply notes what each value of a region's result, which is a condition, implies. The ways have met in the current state.
func (m *Model) Imply(region *core.Node, ways []Way) {
	var implied [2]*implication
	for truth := range implied {
		count := 0
		for _, w := range ways {
			if !w.Value.IsConst() || w.Value.Cells[0].Word == uint64(truth) {
				count++
				implied[truth] = &implication{w.Value, m.State.facts(), w.State.facts()}
			}
		}
		if count != 1 {
			implied[truth] = nil
		}
	}
	if implied != [2]*implication{} || m.noteOf(region).implied != nil {
		m.annotate(region).implied = &implied
	}
}

func (s State) facts() State {
	return State{constants: s.constants, members: s.members, spans: s.spans}
}

func (m *Model) assumeImplied(region *core.Node, truth uint64, depth int) {
	implied := m.noteOf(region).implied
	if implied == nil || implied[truth] == nil {
		return
	}
	way := implied[truth]
	m.constants = regained(m.constants, way.after.constants, way.on.constants)
	m.members = regained(m.members, way.after.members, way.on.members)
	m.spans = regained(m.spans, way.after.spans, way.on.spans)
	m.assumeValue(way.value, bit(way.value.Type, truth != 0), depth-1)
}

// regained adds to the current facts those that a way lost in its join, where nothing newer is known.
func regained[V comparable](current, after, on *trie[V]) *trie[V] {
	left := mostImplied
	on.eachBeyond(after, 0, 1, func(slot int, fact V) bool {
		if current.get(slot) == after.get(slot) {
			current = current.with(slot, fact)
		}
		left--
		return left > 0
	})
	return current
}
