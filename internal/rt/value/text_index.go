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
		return x.marks[uint(index)/runesPerMark] + int(x.distances[index])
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

// inheritIndex carries on the index of the string that was extended in place to make this one.
// That happens to a string only once, so the room in its index is free.
func (u *unicodeText) inheritIndex(shorter *unicodeText) {
	// What was added may complete a rune that was cut short.
	if index := shorter.index.Load(); index != nil && utf8.RuneStart(u.text[len(shorter.text)]) {
		u.indexFrom(*index, len(shorter.text))
	}
}
