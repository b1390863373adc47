package host

import (
	"encoding/binary"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestUTF16IsDecodedHoweverItArrives(t *testing.T) {
	const leading, trailing = "\xD8\x3D", "\xDE\x00"
	for input, want := range map[string]string{
		"":                           "",
		"\x00a\xFE\xFF\x20\xAC":      "a\uFEFF€",
		leading + trailing:           "😀",
		leading + "\x00\n":           "\uFFFD\n",
		trailing + "\x00a":           "\uFFFDa",
		trailing + trailing:          "\uFFFD",
		leading + leading + trailing: "\uFFFD😀",
		"\x00a\x00":                  "a\uFFFD",
		leading + "\xDE":             "\uFFFD\uFFFD",
		"\x00a" + strings.Repeat(leading+trailing, bufferSize/2): "a" + strings.Repeat("😀", bufferSize/2),
	} {
		for _, arriving := range []func(io.Reader) io.Reader{iotest.HalfReader, iotest.OneByteReader, iotest.DataErrReader} {
			got, err := io.ReadAll(newUTF16Reader(arriving(strings.NewReader(input)), binary.BigEndian))
			if string(got) != want || err != nil {
				t.Errorf("%.20q gives %.20q, %v", input, got, err)
			}
		}
	}
}
