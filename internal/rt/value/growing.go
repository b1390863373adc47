package value

import (
	"maps"
	"unsafe"
	"weak"
)

// longText is the length from which copying a string costs more than keeping room after it.
const longText = 256

// growingTexts holds the buffers of the long strings that have been added to, by their addresses.
// Any number of them can so grow by turns in linear time. It keeps none of them alive.
type growingTexts struct {
	buffers map[uintptr]*textBuffer
	// pruneAt is the count of buffers at which the dead ones are forgotten.
	pruneAt int
}

// textBuffer is a string and the room after it. The bytes that are used never change.
type textBuffer struct {
	start          weak.Pointer[byte]
	used, capacity int
}

// withRoom gives the bytes of a string with room for more, if it is all that its buffer holds.
func (g *growingTexts) withRoom(text string, more int) (*textBuffer, []byte) {
	start := unsafe.StringData(text)
	buffer := g.buffers[uintptr(unsafe.Pointer(start))]
	// The address of a dead buffer may have been given to something else.
	if buffer == nil || buffer.used != len(text) || buffer.capacity-buffer.used < more || buffer.start.Value() != start {
		return nil, nil
	}
	return buffer, unsafe.Slice(start, buffer.capacity)[:buffer.used]
}

// move copies a string to a new buffer.
func (g *growingTexts) move(text string, room []byte) (*textBuffer, []byte) {
	if g.buffers == nil {
		g.buffers = map[uintptr]*textBuffer{}
	}
	if len(g.buffers) >= g.pruneAt {
		maps.DeleteFunc(g.buffers, func(_ uintptr, b *textBuffer) bool { return b.start.Value() == nil })
		g.pruneAt = 2*len(g.buffers) + 64
	}
	bytes := append(room, text...)
	buffer := &textBuffer{weak.Make(&bytes[0]), len(text), cap(room)}
	g.buffers[uintptr(unsafe.Pointer(&bytes[0]))] = buffer
	return buffer, bytes
}

// extend joins a long string and some parts, which come to size bytes in all.
func (rt *Runtime) extend(first Cell, parts []Cell, size int, ascii bool) Cell {
	text := first.Text()
	buffer, bytes := rt.growing.withRoom(text, size-len(text))
	inPlace := buffer != nil
	if inPlace {
		rt.Reserve(uint64(size-len(text)), 1)
	} else {
		rt.Reserve(uint64(size), 1)
		buffer, bytes = rt.growing.move(text, rt.newBytes(grownText(size)))
	}
	for _, part := range parts {
		bytes = append(bytes, part.Text()...)
	}
	buffer.used = size
	joined := textOf(unsafe.String(&bytes[0], size), ascii)
	if inPlace && !first.IsASCII() {
		joined.unicode().inheritIndex(first.unicode())
	}
	return joined
}

// grownText gives a buffer's capacity. A small one doubles, since making it costs more than the room does.
func grownText(size int) int {
	const small = 1 << 10
	return size + max(size/4, min(size, small))
}
