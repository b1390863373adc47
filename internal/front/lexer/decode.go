package lexer

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	// maxSize keeps offsets within 32 bits, with room for UTF-16 to grow and for other files.
	maxSize = 1 << 30
	// sampleSize is how much of a file is examined to tell whether it is text.
	sampleSize = 4096

	saveAsUTF8 = "save the file as UTF-8"
)

// Decode gives a file's text as UTF-8 with "\n" line ends and no byte-order mark, or the one reason
// why it is not text. Invalid bytes stay, since a comment may hold them; the Lexer reports the others.
func Decode(data []byte) (string, *Problem) {
	var order binary.ByteOrder
	sample := data[:min(len(data), sampleSize)]
	switch {
	case len(data) > maxSize:
		return "", &Problem{Message: "the file is larger than 1 GiB"}
	case bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")):
		return "", &Problem{Message: "the file's encoding is UTF-32, which is not supported", Help: saveAsUTF8}
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		order = binary.BigEndian
	case looksLikeUTF16(sample) && looksBinary(string(sample)):
		return "", &Problem{Message: "the file's encoding looks like UTF-16 without a byte-order mark", Help: saveAsUTF8}
	}
	if order != nil {
		var valid bool
		if data, valid = fromUTF16(data, order); !valid {
			return "", &Problem{Message: "the file's encoding is marked as UTF-16, but it is not valid UTF-16", Help: saveAsUTF8}
		}
	}
	text := strings.TrimPrefix(string(data), "\uFEFF")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	// The typed language starts its comments with `--`.
	if sample := text[:min(len(text), sampleSize)]; looksBinary(sample) && looksBinary(strings.ReplaceAll(sample, "--", "//")) {
		return "", &Problem{Message: "this is a binary file, not source text"}
	}
	return text, nil
}

func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, bool) {
	out := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if data = data[2:]; len(data) < 2 {
				return nil, false
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(data))); r == utf8.RuneError {
				return nil, false
			}
		}
		out = utf8.AppendRune(out, r)
	}
	return out, len(data) == 0
}

// looksLikeUTF16 reports whether most pairs of bytes are a text character and a zero, in one order.
func looksLikeUTF16(sample []byte) bool {
	little, big := 0, 0
	for i := 0; i+1 < len(sample); i += 2 {
		if sample[i+1] == 0 && !isControl(sample[i]) {
			little++
		} else if sample[i] == 0 && !isControl(sample[i+1]) {
			big++
		}
	}
	most := max(little, big)
	return most >= 2 && most > len(sample)/4
}

// looksBinary reports whether a zero byte, or several control bytes, stand outside strings and comments.
func looksBinary(sample string) bool {
	const tolerated = 2
	controls := 0
	l := New(sample, nil)
	for t := l.Next(); t.Kind != EOF; t = l.Next() {
		if t.Kind != Invalid || strings.HasPrefix(sample[t.Start:], "/*") || sample[t.Start] == '"' {
			continue
		}
		for _, c := range []byte(sample[t.Start:t.End]) {
			if isControl(c) {
				controls++
			}
			if c == 0 || controls > tolerated {
				return true
			}
		}
	}
	return false
}

func isControl(c byte) bool { return c < '\t' || '\r' < c && c < ' ' || c == 0x7F }
