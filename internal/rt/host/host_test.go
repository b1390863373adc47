package host

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"doir/internal/rt/fault"
	"doir/internal/rt/meter"
)

func TestReadLine(t *testing.T) {
	long := strings.Repeat("x", 3*bufferSize-1)
	for input, want := range map[string][]string{
		"": nil, "\uFEFF": nil, "\n": {""},
		"\uFEFFa\r\n\n\uFEFFb":              {"a", "", "\uFEFFb"},
		long + "\r\nend\n":                  {long, "end"},
		"a\rb\r\r\nc\r":                     {"a", "b", "", "c"},
		"\xFF\xFEa\x00\r\x00\n\x00\x0A\x01": {"a", "Ċ"},
		"\xFE\xFF\xD8\x3D\xDE\x00\x00\n":    {"😀"},
		"\xFF\n\xFE":                        {"\xFF", "\xFE"},
	} {
		host := New(strings.NewReader(input), nil, nil, nil, false)
		var got []string
		for line, ok := host.ReadLine(new(meter.Meter)); ok; line, ok = host.ReadLine(new(meter.Meter)) {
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
		if line, ok := New(typed, nil, nil, nil, false).ReadLine(new(meter.Meter)); line != "" || !ok {
			t.Errorf("%q gives %q, %v", input, line, ok)
		}
	}
}

func TestBytesFollowTheWholeLineEnd(t *testing.T) {
	host, memory := New(strings.NewReader("a\r\nb\rc\r\nd\re"), nil, nil, nil, false), new(meter.Meter)
	host.ReadLine(memory)
	if raw := string(host.ReadRawLine(memory)); raw != "b\rc\r\n" {
		t.Errorf("the raw line is %q", raw)
	}
	if rest := host.ReadAll(memory); rest != "d\ne" {
		t.Errorf("the rest is %q", rest)
	}
}

func TestALongLineMeetsTheMemoryLimit(t *testing.T) {
	host := New(strings.NewReader(strings.Repeat("x", 1<<20)), nil, nil, nil, false)
	memory := &meter.Meter{Limits: meter.Limits{Memory: 1 << 17}}
	if got := stopped[*fault.Fault](func() { host.ReadLine(memory) }); got == nil || got.Kind != fault.OutOfMemory {
		t.Errorf("got %v", got)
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
	host := New(nil, &out, &out, nil, false)
	host.Write([]byte("a\n"))
	expect("")
	host.WriteError([]byte("b"))
	expect("a\nb")
	host.Write([]byte("name? "))
	host.ReadLine(new(meter.Meter))
	expect("name? ")
	New(nil, &out, nil, nil, true).Write([]byte("line\n"))
	expect("line\n")
}

func TestBrokenStreamsAbort(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	host := New(nil, closed, nil, nil, true)
	if abort := stopped[fault.Abort](func() { host.Write([]byte("\n")) }); !errors.Is(abort.Err, io.ErrClosedPipe) || host.Flush() == nil {
		t.Errorf("writing: %v", abort.Err)
	}
	host = New(iotest.ErrReader(io.ErrClosedPipe), nil, nil, nil, false)
	if abort := stopped[fault.Abort](func() { host.ReadLine(new(meter.Meter)) }); !errors.Is(abort.Err, io.ErrClosedPipe) {
		t.Errorf("reading: %v", abort.Err)
	}
}

// stopped gives what a function panics with.
func stopped[T any](run func()) (stop T) {
	defer func() { stop, _ = recover().(T) }()
	run()
	return stop
}
