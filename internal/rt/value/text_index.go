package value

import (
	"sync/atomic"
	"unicode/utf8"
)

const (
	// runesPerMark is as many runes as always start within 256 bytes.
	runesPerMark = 64
	// longestScanned is the most bytes in which a rune is found without an index.
	longestScanned = 16
)

// unicodeText is a string that is not all ASCII. Each byte that is not valid UTF-8 counts as one rune.
type unicodeText struct {
	text string
	// index is made when first needed. It is atomic because a constant is shared by all runs.
	index atomic.Pointer[runeIndex]
}

// runeIndex says where each rune of a string starts.
type runeIndex struct {
	// marks holds the offset of every runesPerMark-th rune, and distances that of each rune from its mark.
	marks     []int
	distances []uint8
	// A piece of a longer string shares its marks, and starts so many runes and bytes into it.
	isPiece                    bool
	skippedRunes, skippedBytes int
}

func (u *unicodeText) runes() int {
	if len(u.text) <= longestScanned {
		return utf8.RuneCountInString(u.text)
	}
	return len(u.indexed().distances)
}

func (u *unicodeText) offset(index int) int {
	if len(u.text) <= longestScanned {
		for offset := range u.text {
			if index--; index < 0 {
				return offset
			}
		}
	} else if x := u.indexed(); index < len(x.distances) {
		return x.marks[uint(index+x.skippedRunes)/runesPerMark] + int(x.distances[index]) - x.skippedBytes
	}
	return len(u.text)
}

func (u *unicodeText) indexed() *runeIndex {
	if index := u.index.Load(); index != nil {
		return index
	}
	return u.indexFrom(runeIndex{distances: make([]uint8, 0, utf8.RuneCountInString(u.text))}, 0)
}

// indexFrom completes the index of the text before an offset.
func (u *unicodeText) indexFrom(index runeIndex, start int) *runeIndex {
	for offset := range u.text[start:] {
		if len(index.distances)%runesPerMark == 0 {
			index.marks = append(index.marks, start+offset)
		}
		index.distances = append(index.distances, uint8(start+offset-index.marks[len(index.marks)-1]))
	}
	u.index.Store(&index)
	return &index
}

// Slice gives the runes of a string from lo up to hi, which are in range.
// A long piece shares the index, so that taking a string apart from its front takes linear time.
func (c Cell) Slice(lo, hi int) Cell {
	if c.IsASCII() {
		return ASCII(c.Text()[lo:hi])
	}
	whole := c.unicode()
	start := whole.offset(lo)
	text := whole.text[start:whole.offset(hi)]
	if len(text) <= runesPerMark || len(text) == hi-lo {
		return Text(text)
	}
	piece, x := textOf(text, false), whole.indexed()
	piece.unicode().index.Store(&runeIndex{x.marks, x.distances[lo:hi], true, x.skippedRunes + lo, x.skippedBytes + start})
	return piece
}

// inheritIndex carries on the index of the string that was extended in place to make this one.
// That happens to a string only once, so the room in its index is free.
func (u *unicodeText) inheritIndex(shorter *unicodeText) {
	// What was added may complete a rune that was cut short.
	if index := shorter.index.Load(); index != nil && !index.isPiece && utf8.RuneStart(u.text[len(shorter.text)]) {
		u.indexFrom(*index, len(shorter.text))
	}
}
