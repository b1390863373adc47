package value

import (
	"unicode/utf8"
	"unsafe"
)

// beyondASCII marks the Word of a string whose Ref is a *unicodeText.
const beyondASCII = 1 << 63

type unicodeText struct {
	text string
}

// Text gives the cell of a string. ASCII text is its bytes and their count, and allocates nothing.
func Text(s string) Cell {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return Cell{uint64(len(s)) | beyondASCII, unsafe.Pointer(&unicodeText{text: s})}
		}
	}
	return Cell{uint64(len(s)), unsafe.Pointer(unsafe.StringData(s))}
}

// Text reads a string.
func (c Cell) Text() string {
	if c.Word&beyondASCII != 0 {
		return (*unicodeText)(c.Ref).text
	}
	return unsafe.String((*byte)(c.Ref), c.Word)
}
