package clip

import "testing"

func TestClipping(t *testing.T) {
	for _, c := range []struct{ text, bytes, characters, line string }{
		{"", "", "", ""},
		{"abc", "abc", "abc", "abc"},
		{"abcd", "abc…", "abc…", "abc…"},
		{"λλλ", "λ…", "λλλ", "λλλ"},
		{"a\nb", "a\nb", "a\nb", "a…"},
		{"abc\n", "abc…", "abc…", "abc…"},
	} {
		got := [...]string{Bytes(c.text, 3), Characters(c.text, 3), Line(c.text, 3)}
		if want := [...]string{c.bytes, c.characters, c.line}; got != want {
			t.Errorf("%q: got %q, want %q", c.text, got, want)
		}
	}
}
