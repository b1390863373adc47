package value

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestReadLine(t *testing.T) {
	long := strings.Repeat("x", 3*hostBufferSize-1)
	for input, want := range map[string][]string{
		"": nil, "\uFEFF": nil, "\n": {""},
		"\uFEFFa\r\n\n\uFEFFb":              {"a", "", "\uFEFFb"},
		long + "\r\nend\n":                  {long, "end"},
		"a\rb\r\r\nc\r":                     {"a", "b", "", "c"},
		"\xFF\xFEa\x00\r\x00\n\x00\x0A\x01": {"a", "Ċ"},
		"\xFE\xFF\xD8\x3D\xDE\x00\x00\n":    {"😀"},
		"\xFF\n\xFE":                        {"\xFF", "\xFE"},
	} {
		host := NewHost(strings.NewReader(input), nil, nil, nil, false)
		var got []string
		for line, ok := host.ReadLine(new(Runtime)); ok; line, ok = host.ReadLine(new(Runtime)) {
			got = append(got, line)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%.20q gives %.20q", input, got)
		}
	}
}

func TestALineIsGivenWithoutReadingPastIt(t *testing.T) {
	for _, input := range []string{"\n", "\r", "\xFF\xFE\r\x00", "\xFE\xFF\x00\n"} {
		typed := io.MultiReader(iotest.OneByteReader(strings.NewReader(input)), iotest.ErrReader(io.ErrNoProgress))
		if line, ok := NewHost(typed, nil, nil, nil, false).ReadLine(new(Runtime)); line != "" || !ok {
			t.Errorf("%q gives %q, %v", input, line, ok)
		}
	}
}

func TestBytesFollowTheWholeLineEnd(t *testing.T) {
	host, rt := NewHost(strings.NewReader("a\r\nb\rc\r\nd\re"), nil, nil, nil, false), new(Runtime)
	host.ReadLine(rt)
	if raw := string(host.ReadRawLine(rt)); raw != "b\rc\r\n" {
		t.Errorf("the raw line is %q", raw)
	}
	if rest := host.ReadAll(rt); rest != "d\ne" {
		t.Errorf("the rest is %q", rest)
	}
}

func TestALongLineMeetsTheMemoryLimit(t *testing.T) {
	host := NewHost(strings.NewReader(strings.Repeat("x", 1<<20)), nil, nil, nil, false)
	rt := &Runtime{Limits: Limits{Memory: 1 << 17}}
	if fault := stopped[*Fault](func() { host.ReadLine(rt) }); fault == nil || fault.Kind != OutOfMemory {
		t.Errorf("got %v", fault)
	}
}

func TestWhenOutputIsFlushed(t *testing.T) {
	var out strings.Builder
	expect := func(want string) {
		t.Helper()
		if out.String() != want {
			t.Errorf("the output is %q, want %q", &out, want)
		}
		out.Reset()
	}
	host := NewHost(nil, &out, &out, nil, false)
	host.Write([]byte("a\n"))
	expect("")
	host.WriteError([]byte("b"))
	expect("a\nb")
	host.Write([]byte("name? "))
	host.ReadLine(new(Runtime))
	expect("name? ")
	NewHost(nil, &out, nil, nil, true).Write([]byte("line\n"))
	expect("line\n")
}

func TestBrokenStreamsAbort(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	host := NewHost(nil, closed, nil, nil, true)
	if abort := stopped[Abort](func() { host.Write([]byte("\n")) }); !errors.Is(abort.Err, io.ErrClosedPipe) || host.Flush() == nil {
		t.Errorf("writing: %v", abort.Err)
	}
	host = NewHost(iotest.ErrReader(io.ErrClosedPipe), nil, nil, nil, false)
	if abort := stopped[Abort](func() { host.ReadLine(new(Runtime)) }); !errors.Is(abort.Err, io.ErrClosedPipe) {
		t.Errorf("reading: %v", abort.Err)
	}
}
