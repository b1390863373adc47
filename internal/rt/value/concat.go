package value

import "unsafe"

// textBlock is the bytes that short strings share. Any one of them keeps it alive, so it is small.
const textBlock = 128

// Concat joins strings.
func Concat(rt *Runtime, parts []Cell) Cell {
	var size, flags uint64
	for _, part := range parts {
		size, flags = size+part.size(), flags|part.Word
	}
	if size == 0 {
		return Cell{}
	}
	for _, part := range parts {
		if part.size() == size {
			return part
		}
	}
	first, ascii := parts[0].Text(), flags&beyondASCII == 0
	if len(first) >= longText && uint64(len(first)) > size/2 {
		return rt.extend(parts[0], parts[1:], int(size), ascii)
	}
	// The newest string is extended where it lies, which saves most copies while it is short.
	newest := rt.isNewest(first)
	if newest && int(size)-len(first) <= cap(rt.text)-len(rt.text) {
		rt.Reserve(size-uint64(len(first)), 1)
		parts = parts[1:]
	} else {
		rt.Reserve(size, 1)
		rt.makeTextRoom(int(size), newest && size < longText)
	}
	for _, part := range parts {
		rt.text = append(rt.text, part.Text()...)
	}
	return textOf(rt.newestText(int(size)), ascii)
}

// ConcatPair is Concat for two strings, which is how most are built.
func ConcatPair(rt *Runtime, a, b Cell) Cell {
	// A string that is not ASCII seems too long here.
	size := a.Word + b.Word
	if a.Word-1 >= textBlock || b.Word-1 >= textBlock || size > uint64(cap(rt.text)-len(rt.text)) || cap(rt.text) != textBlock {
		return Concat(rt, []Cell{a, b})
	}
	rt.Reserve(size, 1)
	if !rt.isNewest(a.Text()) {
		rt.text = append(rt.text, a.Text()...)
	}
	rt.text = append(rt.text, b.Text()...)
	return ASCII(rt.newestText(int(size)))
}

// NewText gives a string that holds a copy of some bytes.
func (rt *Runtime) NewText(bytes []byte) Cell {
	rt.Reserve(uint64(len(bytes)), 1)
	rt.makeTextRoom(len(bytes), false)
	rt.text = append(rt.text, bytes...)
	return Text(rt.newestText(len(bytes)))
}

// Adopt gives the cell of a string that Go code has made, which counts as the run's memory from then on.
func (rt *Runtime) Adopt(text string) Cell { return Text(rt.TrackText(text)) }

// newBytes gives an empty buffer for strings.
func (rt *Runtime) newBytes(capacity int) []byte {
	bytes := make([]byte, 0, capacity)
	rt.Track(unsafe.Pointer(unsafe.SliceData(bytes)), uintptr(capacity))
	return bytes
}

func (c Cell) size() uint64 { return c.Word &^ beyondASCII }

func (rt *Runtime) isNewest(text string) bool {
	return text != "" && len(text) <= len(rt.text) && unsafe.StringData(text) == &rt.text[len(rt.text)-len(text)]
}

func (rt *Runtime) newestText(size int) string {
	return unsafe.String(unsafe.SliceData(rt.text[len(rt.text)-size:]), size)
}

// makeTextRoom starts a new block unless a string fits in this one. Only a string that is growing gets spare room.
func (rt *Runtime) makeTextRoom(size int, growing bool) {
	switch {
	case size <= cap(rt.text)-len(rt.text) && cap(rt.text) == textBlock:
	case growing:
		rt.text = rt.newBytes(max(textBlock, size+size/4))
	default:
		rt.text = rt.newBytes(max(textBlock, size))
	}
}
