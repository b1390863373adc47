package value

import (
	"encoding/binary"

	"doir/internal/rt/types"
)

// contentNumbers gives one number to collections that have the same contents.
type contentNumbers struct {
	byPlace    map[Static]uint64
	bySpelling map[string]uint64
	measured   map[Static]bool
}

// numberContents numbers a collection, after those that it holds. It has a stack of its own, since they may nest to any depth.
func (ids *Identities) numberContents(root Static) uint64 {
	numbers := &ids.contents
	if number, seen := numbers.byPlace[root]; seen {
		return number
	}
	if numbers.bySpelling == nil {
		numbers.bySpelling = map[string]uint64{}
	}
	type visit struct {
		collection Static
		opened     bool
	}
	for stack := []visit{{collection: root}}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if top.opened {
			ids.renumber(top.collection)
		} else if _, seen := numbers.byPlace[top.collection]; !seen {
			// Until it is read it has a number of its own, which is what a cycle sees.
			numberOf(&numbers.byPlace, top.collection)
			stack = append(stack, visit{top.collection, true})
			top.collection.Scalars(Collections, func(t *types.Type, c *Cell) {
				stack = append(stack, visit{collection: Static{t, c.Object()}})
			})
		}
	}
	return numbers.byPlace[root]
}

// renumber gives a collection the number of the first that had its contents.
func (ids *Identities) renumber(collection Static) {
	spelling := appendNumbered(nil, &ids.types, collection.Type)
	count := 0
	for t, cells := range collection.Elements() {
		spelling, count = ids.appendValue(spelling, t, cells), count+1
		ids.Words += max(len(cells), 1)
	}
	// An element may have no cells.
	spelling = binary.LittleEndian.AppendUint64(spelling, uint64(count))
	numbers := &ids.contents
	if first, seen := numbers.bySpelling[string(spelling)]; seen {
		numbers.byPlace[collection] = first
	} else {
		numbers.bySpelling[string(spelling)] = numbers.byPlace[collection]
	}
}

// measure counts the allocation that a pointer points into, if it is new.
func (ids *Identities) measure(t *types.Type, p Cell) {
	if static, ok := StaticOf(t, p); ok && !ids.contents.measured[static] {
		if ids.contents.measured == nil {
			ids.contents.measured = map[Static]bool{}
		}
		ids.contents.measured[static] = true
		ids.Words += static.Len()
	}
}
