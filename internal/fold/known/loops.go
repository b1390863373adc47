package known

import "doir/internal/core"

// Losses is what a loop has been found to change. It names memory by the source that made it,
// so that it still holds when the code around the loop is written again.
type Losses struct {
	items   []lostItem
	escapes []*core.Node
	named   []int
	reads   bool
}

// lostItem is one item, or with allItems every item, of the newest object from an origin.
type lostItem struct {
	origin *core.Node
	item   int
}

const allItems = -1

// Repeat takes the current state to be that at the end of a pass which began with head. If head assumed too much,
// it makes a weaker one current, and adds the difference to the losses.
func (m *Model) Repeat(head State, losses *Losses) (stable bool) {
	var j Junction
	end := m.State
	m.State = head
	m.Join(&j)
	m.State = end
	m.Join(&j)
	m.State = j.State
	// Facts are about registers, which no pass changes.
	m.constants, m.members, m.spans = head.constants, head.members, head.spans
	before := losses.count()
	m.noteLosses(head, losses)
	if losses.count() == before && m.reads == head.reads {
		return true
	}
	// The join may have put a register of this pass in the place of a constant, so the losses are applied instead.
	m.State = head
	m.Suffer(losses)
	return false
}

func (l *Losses) count() int { return len(l.items) + len(l.escapes) + len(l.named) }

func (m *Model) noteLosses(head State, losses *Losses) {
	losses.reads = losses.reads || m.reads != head.reads
	differences(head.named, m.named, func(slot int, _, _ *core.Node) { losses.named = append(losses.named, slot) })
	differences(head.owned, m.owned, func(number int, before, after *Contents) {
		if before == escaped {
			return
		}
		o := m.objects[number]
		// Of several objects from one origin, this is the one to look at from now on.
		if m.newest[o.origin] != o {
			o.origin = o.Node
			m.newest[o.origin] = o
		}
		switch {
		case after == nil || after == escaped:
			losses.escapes = append(losses.escapes, o.origin)
		case before.rest != after.rest:
			losses.items = append(losses.items, lostItem{o.origin, allItems})
		default:
			differences(before.items, after.items, func(item int, _, _ *core.Node) {
				losses.items = append(losses.items, lostItem{o.origin, item})
			})
		}
	})
}

// Suffer gives up what a loop is known to change.
func (m *Model) Suffer(losses *Losses) {
	for _, origin := range losses.escapes {
		m.Lose(m.newest[origin])
	}
	for _, lost := range losses.items {
		o := m.newest[lost.origin]
		if c := m.Contents(o); lost.item == allItems {
			m.ForgetItems(o)
		} else if c != nil {
			m.Escape(c.items.get(lost.item))
			m.SetItem(o, lost.item, nil)
		}
	}
	for _, slot := range losses.named {
		m.named = m.named.with(slot, nil)
	}
	if losses.reads {
		m.reads = nil
	}
}

// ForgetValues keeps of memory only the shapes of what is owned, and how those refer to one another. It counts the objects.
func (m *Model) ForgetValues() (count int) {
	m.Clobber()
	m.owned.each(func(number int, c *Contents) {
		if count++; c == escaped || c.items == nil && c.rest == nil {
			return
		}
		bare := &Contents{Length: c.Length, Order: c.Order, mayLink: c.mayLink}
		c.items.each(func(item int, n *core.Node) {
			if m.refers(n) {
				bare.items = bare.items.with(item, n)
			}
		})
		m.owned = m.owned.with(number, bare)
	})
	return count
}

// ForgetMemory lets everything escape.
func (m *Model) ForgetMemory() { m.owned, m.named, m.reads = nil, nil, nil }
