// Package clip shortens text, for the run-time library and for the compiler's messages alike.
package clip

import "strings"

// Ellipsis stands for what was cut off.
const Ellipsis = "…"

// Bytes keeps as many whole characters as fit in a number of bytes.
func Bytes(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + Ellipsis
}

// Characters keeps a number of characters.
func Characters(text string, most int) string {
	for at := range text {
		if most == 0 {
			return text[:at] + Ellipsis
		}
		most--
	}
	return text
}

// Line keeps a number of characters of the first line.
func Line(text string, most int) string {
	line, _, more := strings.Cut(text, "\n")
	if more {
		line += Ellipsis
	}
	return Characters(line, most)
}
