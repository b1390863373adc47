package host

import (
	"encoding/binary"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// utf16Reader gives UTF-16 input as UTF-8, with U+FFFD for what is malformed.
// It waits for more input only when it has nothing to give.
type utf16Reader struct {
	input io.Reader
	order binary.ByteOrder
	// raw is the start of a character that is not complete yet, with room for a read after it.
	raw []byte
	// text is decoded, and given out up to given.
	text  []byte
	given int
	err   error
}

func newUTF16Reader(input io.Reader, order binary.ByteOrder) *utf16Reader {
	return &utf16Reader{input: input, order: order, raw: make([]byte, 0, bufferSize)}
}

func (r *utf16Reader) Read(into []byte) (int, error) {
	for r.given == len(r.text) {
		if r.err != nil {
			return 0, r.err
		}
		r.refill()
	}
	n := copy(into, r.text[r.given:])
	r.given += n
	return n, nil
}

// refill reads once, and decodes every character that is then complete.
func (r *utf16Reader) refill() {
	n, err := r.input.Read(r.raw[len(r.raw):cap(r.raw)])
	rest := r.raw[:len(r.raw)+n]
	r.text, r.given, r.err = r.text[:0], 0, err
	for len(rest) > 0 {
		char, size, complete := r.first(rest)
		if !complete && err != io.EOF {
			break
		}
		r.text, rest = utf8.AppendRune(r.text, char), rest[size:]
	}
	r.raw = append(r.raw[:0], rest...)
}

// first decodes the character that some bytes start with. Unless it is complete, more bytes may change it.
func (r *utf16Reader) first(data []byte) (char rune, size int, complete bool) {
	if len(data) < 2 {
		return utf8.RuneError, len(data), false
	}
	unit := rune(r.order.Uint16(data))
	if !utf16.IsSurrogate(unit) {
		return unit, 2, true
	}
	if len(data) < 4 {
		return utf8.RuneError, 2, false
	}
	const firstTrailing = 0xDC00
	next := rune(r.order.Uint16(data[2:]))
	if !utf16.IsSurrogate(next) || next < firstTrailing {
		return utf8.RuneError, 2, true
	}
	return utf16.DecodeRune(unit, next), 4, true
}
