package host

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"doir/internal/rt/fault"
)

// ReadLine gives the next line of standard input without its end, or false if there is none.
func (h *Host) ReadLine(memory Memory) (string, bool) {
	line, ended := h.readText(memory)
	memory.Reserve(uint64(len(line)), 1)
	return string(line), ended || len(line) > 0
}

// ReadAll gives the rest of standard input, with each line's end as one newline.
func (h *Host) ReadAll(memory Memory) string {
	var all []byte
	for {
		line, ended := h.readText(memory)
		if len(all)+len(line) >= cap(all) {
			memory.Reserve(uint64(len(all)+len(line)), 2)
		}
		all = append(all, line...)
		if !ended {
			return string(all)
		}
		all = append(all, '\n')
	}
}

// readText takes a line that ends in LF, CRLF or CR. It does not wait to see what follows a CR.
func (h *Host) readText(memory Memory) (line []byte, ended bool) {
	// A terminal gives its end only once, so each look ahead has to stop there.
	if (!h.begun || h.afterCR) && len(peek(h.stdin, 1)) == 0 {
		return nil, false
	}
	if !h.begun {
		h.obeyByteOrderMark()
	}
	line = readThrough(memory, h.rawInput(), func(data []byte) int { return slices.IndexFunc(data, isLineEnd) })
	last := len(line) - 1
	if last < 0 || !isLineEnd(line[last]) {
		return line, false
	}
	h.afterCR = line[last] == '\r'
	return line[:last], true
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func (h *Host) obeyByteOrderMark() {
	switch {
	case skip(h.stdin, "\uFEFF"):
	case skip(h.stdin, "\xFF\xFE"):
		h.decodeUTF16(binary.LittleEndian)
	case skip(h.stdin, "\xFE\xFF"):
		h.decodeUTF16(binary.BigEndian)
	}
}

func (h *Host) decodeUTF16(order binary.ByteOrder) {
	h.stdin = bufio.NewReaderSize(newUTF16Reader(h.stdin, order), bufferSize)
}

// rawInput gives standard input from where the last read ended.
func (h *Host) rawInput() *bufio.Reader {
	if h.afterCR {
		skip(h.stdin, "\n")
	}
	h.begun, h.afterCR = true, false
	return h.stdin
}

// skip takes a prefix if it is there. It waits for a byte only while all before it match.
func skip(input *bufio.Reader, prefix string) bool {
	for i := range len(prefix) {
		if ahead := peek(input, i+1); len(ahead) <= i || ahead[i] != prefix[i] {
			return false
		}
	}
	_, _ = input.Discard(len(prefix)) // Buffered bytes can always be discarded.
	return true
}

// peek waits for so many bytes, and gives all that are buffered. They are fewer only at the input's end.
func peek(input *bufio.Reader, least int) []byte {
	if _, err := input.Peek(least); err != nil && err != io.EOF {
		panic(inputFailure(err))
	}
	ahead, _ := input.Peek(input.Buffered())
	return ahead
}

// readThrough takes bytes up to and with the first that findEnd finds. They are valid until the next read.
func readThrough(memory Memory, input *bufio.Reader, findEnd func([]byte) int) []byte {
	var long []byte
	for {
		part := peek(input, 1)
		end := findEnd(part)
		if end >= 0 {
			part = part[:end+1]
		}
		_, _ = input.Discard(len(part))
		done := end >= 0 || len(part) == 0
		if done && long == nil {
			return part
		}
		if len(long)+len(part) > cap(long) {
			memory.Reserve(uint64(len(long)+len(part)), 1)
		}
		long = append(long, part...)
		if done {
			return long
		}
	}
}

func inputFailure(cause error) fault.Abort {
	return fault.Abort{Err: fmt.Errorf("cannot read the input: %w", cause)}
}
