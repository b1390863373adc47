package value

import (
	"sync/atomic"
	"unicode/utf8"
	"unsafe"
)

// beyondASCII marks the Word of a string whose Ref is a *unicodeText.
const beyondASCII = 1 << 63

// runesPerMark bounds the scan that finding a rune takes.
const runesPerMark = 16

// unicodeText is a string that is not all ASCII. Each byte that is not valid UTF-8 counts as one rune.
type unicodeText struct {
	text string
	// index is made when first needed. It is atomic because a constant is shared by all runs.
	index atomic.Pointer[runeIndex]
}

type runeIndex struct {
	runes int
	// marks holds the offset of every runesPerMark-th rune.
	marks []int
}

// Text gives the cell of a string. ASCII text is its bytes and their count, and allocates nothing.
func Text(s string) Cell {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return Cell{uint64(len(s)) | beyondASCII, unsafe.Pointer(&unicodeText{text: s})}
		}
	}
	return ASCII(s)
}

// ASCII is Text, for a string that is known to be ASCII.
func ASCII(s string) Cell {
	if s == "" {
		// The data of an empty part of a string may lie past its end.
		return Cell{}
	}
	return Cell{uint64(len(s)), unsafe.Pointer(unsafe.StringData(s))}
}

// IsASCII reports whether each of a string's runes is one byte.
func (c Cell) IsASCII() bool { return c.Word&beyondASCII == 0 }

// Text reads a string.
func (c Cell) Text() string {
	if !c.IsASCII() {
		return (*unicodeText)(c.Ref).text
	}
	return unsafe.String((*byte)(c.Ref), c.Word)
}

// Runes counts a string's runes.
func (c Cell) Runes() int {
	if c.IsASCII() {
		return int(c.Word)
	}
	return (*unicodeText)(c.Ref).indexed().runes
}

// Offset gives the byte at which a string's rune starts. The index may be the count of runes.
func (c Cell) Offset(index int) int {
	if c.IsASCII() {
		return index
	}
	u := (*unicodeText)(c.Ref)
	offset := u.indexed().marks[index/runesPerMark]
	for range index % runesPerMark {
		_, size := utf8.DecodeRuneInString(u.text[offset:])
		offset += size
	}
	return offset
}

func (u *unicodeText) indexed() *runeIndex {
	if index := u.index.Load(); index != nil {
		return index
	}
	index := &runeIndex{}
	for offset := range u.text {
		if index.runes%runesPerMark == 0 {
			index.marks = append(index.marks, offset)
		}
		index.runes++
	}
	index.marks = append(index.marks, len(u.text))
	u.index.Store(index)
	return index
}
