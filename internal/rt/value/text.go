package value

import (
	"unicode/utf8"
	"unsafe"
)

// beyondASCII marks the Word of a string whose Ref is a *unicodeText.
const beyondASCII = 1 << 63

// Text gives the cell of a string. ASCII text is its bytes and their count, and allocates nothing.
func Text(s string) Cell {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return textOf(s, false)
		}
	}
	return ASCII(s)
}

func textOf(s string, ascii bool) Cell {
	if ascii {
		return ASCII(s)
	}
	return Cell{Word: uint64(len(s)) | beyondASCII, Ref: unsafe.Pointer(&unicodeText{text: s})}
}

func (c Cell) unicode() *unicodeText { return (*unicodeText)(c.Ref) }

// ASCII is Text, for a string that is known to be ASCII.
func ASCII(s string) Cell {
	if s == "" {
		// The data of an empty part of a string may lie past its end.
		return Cell{}
	}
	return Cell{Word: uint64(len(s)), Ref: unsafe.Pointer(unsafe.StringData(s))}
}

// IsASCII reports whether each of a string's runes is one byte.
func (c Cell) IsASCII() bool { return c.Word&beyondASCII == 0 }

// Text reads a string.
func (c Cell) Text() string {
	if !c.IsASCII() {
		return c.unicode().text
	}
	return unsafe.String((*byte)(c.Ref), c.Word)
}

// Runes counts a string's runes.
func (c Cell) Runes() int {
	if c.IsASCII() {
		return int(c.Word)
	}
	return c.unicode().runes()
}

// Offset gives the byte at which a string's rune starts. The index may be the count of runes.
func (c Cell) Offset(index int) int {
	if c.IsASCII() {
		return index
	}
	return c.unicode().offset(index)
}

// EqualTexts compares two strings.
func (rt *Runtime) EqualTexts(a, b Cell) bool {
	if a.Word != b.Word {
		return false
	}
	rt.Work(int(a.size()))
	return a.Text() == b.Text()
}

// asciiCharacters holds the bytes of every string of one ASCII character.
var asciiCharacters = func() (all [utf8.RuneSelf]byte) {
	for i := range all {
		all[i] = byte(i)
	}
	return all
}()

// RuneText gives the string of one rune.
func (rt *Runtime) RuneText(r rune) Cell {
	if uint32(r) < utf8.RuneSelf {
		return Cell{Word: 1, Ref: unsafe.Pointer(&asciiCharacters[r])}
	}
	var bytes [utf8.UTFMax]byte
	return rt.NewText(utf8.AppendRune(bytes[:0], r))
}
