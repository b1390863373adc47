package value

import (
	"encoding/binary"

	"doir/internal/rt/types"
)

// Identities spells constants so that two have the same spelling only if nothing can tell them apart:
// floats go by their bits, and pointers by their address. The zero value is ready to use.
type Identities struct {
	// ByContents gives one spelling to collections that have the same contents, in the same order.
	// They must be static data, since each is read only once.
	ByContents bool
	// Words measures the data that it has met, counting each allocation and long string once.
	Words int

	contents  contentNumbers
	types     map[*types.Type]uint64
	addresses map[Address]uint64
	// texts numbers long strings by their contents, and textCells spares reading one again.
	texts     map[string]uint64
	textCells map[Cell]uint64
}

// longestSpelled is the most bytes of a string that a key holds itself.
const longestSpelled = 64

// Append adds a constant's type and value to a key.
func (ids *Identities) Append(key []byte, t *types.Type, cells []Cell) []byte {
	return ids.appendValue(appendNumbered(key, &ids.types, t), t, cells)
}

func (ids *Identities) appendValue(key []byte, t *types.Type, cells []Cell) []byte {
	switch {
	case len(cells) == 0:
		return key
	case t.Kind() == types.KindStruct:
		for _, field := range t.Fields() {
			key = ids.appendValue(key, field.Type, Member(field, cells))
		}
		return key
	case t.Kind() == types.KindUnion:
		member, held := Held(t, cells)
		return ids.Append(key, member, held)
	case t == types.Meta:
		return appendNumbered(key, &ids.types, cells[0].Type())
	case ids.ByContents && t.IsCollection():
		return binary.AppendUvarint(key, ids.numberContents(Static{t, cells[0].Object()}))
	case t.Kind() == types.KindPointer || t.IsCollection():
		if ids.ByContents {
			ids.measure(t, cells[0])
		}
		return appendNumbered(key, &ids.addresses, AddressOf(cells[0]))
	case t == types.String:
		return ids.appendText(key, cells[0])
	case t.IsWide():
		return appendCounted(key, cells[0].Wide().Text(32))
	}
	return binary.AppendUvarint(key, cells[0].Word)
}

func (ids *Identities) appendText(key []byte, c Cell) []byte {
	text := c.Text()
	if len(text) <= longestSpelled {
		return appendCounted(key, text)
	}
	number, seen := ids.textCells[c]
	if !seen {
		if ids.textCells == nil {
			ids.textCells = map[Cell]uint64{}
		}
		number = numberOf(&ids.texts, text)
		ids.textCells[c] = number
		ids.Words += len(text) / 8
	}
	return binary.AppendUvarint(binary.AppendUvarint(key, uint64(len(text))), number)
}

func appendCounted(key []byte, text string) []byte {
	return append(binary.AppendUvarint(key, uint64(len(text))), text...)
}

func appendNumbered[T comparable](key []byte, numbers *map[T]uint64, item T) []byte {
	return binary.AppendUvarint(key, numberOf(numbers, item))
}

func numberOf[T comparable](numbers *map[T]uint64, item T) uint64 {
	if *numbers == nil {
		*numbers = map[T]uint64{}
	}
	number, seen := (*numbers)[item]
	if !seen {
		number = uint64(len(*numbers))
		(*numbers)[item] = number
	}
	return number
}
