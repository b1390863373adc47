package quote

import "testing"

func TestEachStyle(t *testing.T) {
	const text = "\"'\\\n\x00\x1b\x7f\xffλ\u200b"
	for want, got := range map[string][]byte{
		`"\"'\\\n\0\x1b\x7f\xffλ` + "\u200b\"": Append(nil, text, '"'),
		`'"\'\\\n\0\x1b\x7f\xffλ` + "\u200b'":  Append(nil, text, '\''),
		`"\"'\\\n\0\x1B\x7F\xFFλ\u{200B}"`:     AppendSource(nil, text),
	} {
		if string(got) != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
