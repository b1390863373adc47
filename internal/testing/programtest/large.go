package programtest

import (
	"fmt"
	"strings"
)

// Nested wraps the middle in depth pairs of open and end.
func Nested(open, middle, end string, depth int) string {
	return strings.Repeat(open, depth) + middle + strings.Repeat(end, depth)
}

// Numbered repeats a format, with the count so far and the one after it as its arguments.
func Numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}
