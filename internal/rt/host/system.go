package host

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"math"
	"slices"

	"doir/internal/rt/fault"
	"doir/internal/rt/quote"
)

// System is the files and the environment that a program may use. It may use nothing that is nil.
type System struct {
	Open      func(path string) (io.ReadCloser, error)
	WriteFile func(path string, data []byte) error
	LookupEnv func(name string) (string, bool)
}

// AllBytes is a count that no input reaches.
const AllBytes = math.MaxInt64

// ReadBytes takes up to so many bytes from standard input.
func (h *Host) ReadBytes(memory Memory, most int64) []byte {
	data, err := readCounted(memory, io.LimitReader(h.rawInput(), most))
	if err != nil {
		panic(inputFailure(err))
	}
	return data
}

// ReadInto fills some bytes from standard input, or as many as are left, and counts them.
func (h *Host) ReadInto(data []byte) int {
	count := 0
	for count < len(data) {
		ahead := peek(h.rawInput(), 1)
		if len(ahead) == 0 {
			break
		}
		taken, _ := h.stdin.Discard(copy(data[count:], ahead)) // Buffered bytes can always be discarded.
		count += taken
	}
	return count
}

// ReadRawLine takes a line from standard input, with its end. It is valid until the next read.
func (h *Host) ReadRawLine(memory Memory) []byte {
	return readThrough(memory, h.rawInput(), func(data []byte) int { return bytes.IndexByte(data, '\n') })
}

// readCounted is io.ReadAll within the memory limit, since an input may have no end.
func readCounted(memory Memory, from io.Reader) ([]byte, error) {
	var data []byte
	for {
		if len(data) == cap(data) {
			more := max(len(data), 64)
			memory.Reserve(uint64(len(data)+more), 1)
			data = slices.Grow(data, more)
		}
		n, err := from.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		if err == io.EOF {
			return data, nil
		} else if err != nil {
			return nil, err
		}
	}
}

var errNotGranted = errors.New("this program is not allowed to")

// ReadFile gives a file's bytes. A pipe or a terminal may keep it waiting, so the output is written out first.
func (h *Host) ReadFile(memory Memory, path string) []byte {
	if h.System.Open == nil {
		panic(fileFault("read", path, errNotGranted))
	}
	h.MustFlush()
	file, err := h.System.Open(path)
	if err != nil {
		panic(fileFault("read", path, err))
	}
	defer file.Close()
	data, err := readCounted(memory, file)
	if err != nil {
		panic(fileFault("read", path, err))
	}
	return data
}

// WriteFile replaces a file's contents. The file may be standard output, so that is written out first.
func (h *Host) WriteFile(path string, data []byte) {
	if h.System.WriteFile == nil {
		panic(fileFault("write", path, errNotGranted))
	}
	h.MustFlush()
	if err := h.System.WriteFile(path, slices.Clone(data)); err != nil {
		panic(fileFault("write", path, err))
	}
}

func fileFault(verb, path string, err error) *fault.Fault {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fault.Labelledf("io", "cannot %s %s: %v", verb, quote.Append(nil, path, '"'), err)
}

// LookUp gives an environment variable.
func (h *Host) LookUp(name string) (string, bool) {
	if h.System.LookupEnv == nil {
		return "", false
	}
	return h.System.LookupEnv(name)
}
