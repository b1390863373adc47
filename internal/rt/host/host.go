// Package host is the world outside a running program: its streams, arguments, files, environment and clock.
//
// Standard output is buffered. It is flushed before each real read of input or a file, each write to standard
// error or to a file, and on a terminal at each line, so that what a user sees is in the program's order.
// Whoever starts a run calls Flush at its end. A stream that fails panics with a fault.Abort.
package host

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"
	"sync"
	"unicode/utf8"

	"doir/internal/rt/fault"
)

// Host is the world outside a running program.
type Host struct {
	System System
	Clock  Clock

	stdin    *bufio.Reader
	stdout   *bufio.Writer
	stderr   io.Writer
	args     []string
	terminal bool
	// begun says that the place for a byte-order mark is past.
	begun bool
	// afterCR says that the last line ended in CR, so that an LF which follows is part of that end.
	afterCR bool
	// column and errorColumn count the characters since each stream's last newline.
	column, errorColumn int
	// writing guards stdout against FlushForGood.
	writing sync.Mutex
}

// Memory is asked before input is kept, since an input may have no end. It panics to refuse.
type Memory interface{ Reserve(count, size uint64) }

const bufferSize = 32 << 10

// New makes a host. A nil stream is empty, or discards. Output to a terminal is flushed at each line.
func New(stdin io.Reader, stdout, stderr io.Writer, args []string, terminal bool) *Host {
	if stdin == nil {
		stdin = strings.NewReader("")
	}
	if stdout == nil {
		stdout = io.Discard
	}
	if stderr == nil {
		stderr = io.Discard
	}
	h := &Host{stdout: bufio.NewWriterSize(stdout, bufferSize), stderr: stderr, args: args, terminal: terminal}
	h.stdin = bufio.NewReaderSize(promptingReader{stdin, h}, bufferSize)
	return h
}

// Args gives the program's arguments.
func (h *Host) Args() []string { return h.args }

// Flush writes out what standard output has buffered.
func (h *Host) Flush() error {
	h.writing.Lock()
	defer h.writing.Unlock()
	if err := h.stdout.Flush(); err != nil {
		return writeError(err)
	}
	return nil
}

// HasPending reports whether Flush has anything to write.
func (h *Host) HasPending() bool { return h.stdout.Buffered() > 0 }

// FlushForGood is a last Flush, which another goroutine may call while the program runs. Its next write waits for ever.
// What the program is putting in its Scratch lies past the bytes that are written out.
func (h *Host) FlushForGood() {
	h.writing.Lock()
	_ = h.stdout.Flush()
}

func writeError(cause error) error { return fmt.Errorf("cannot write the output: %w", cause) }

// MustFlush is Flush, and stops the run if that fails.
func (h *Host) MustFlush() {
	if err := h.Flush(); err != nil {
		panic(fault.Abort{Err: err})
	}
}

// Scratch gives an empty buffer to build the text for the next Write in.
func (h *Host) Scratch() []byte { return h.stdout.AvailableBuffer() }

// Column gives how many characters the unfinished line on standard output has.
func (h *Host) Column() int { return h.column }

// ErrorColumn is Column for standard error.
func (h *Host) ErrorColumn() int { return h.errorColumn }

// ColumnAfter gives the column that writing a text leads to.
func ColumnAfter(column int, text []byte) int {
	if newline := bytes.LastIndexByte(text, '\n'); newline >= 0 {
		column, text = 0, text[newline+1:]
	}
	return column + utf8.RuneCount(text)
}

// Write writes to standard output.
func (h *Host) Write(text []byte) {
	h.column = ColumnAfter(h.column, text)
	h.writing.Lock()
	_, err := h.stdout.Write(text)
	h.writing.Unlock()
	if err != nil {
		panic(fault.Abort{Err: writeError(err)})
	}
	if h.terminal && bytes.IndexByte(text, '\n') >= 0 {
		h.MustFlush()
	}
}

// WriteError writes to standard error, after all that was written to standard output.
func (h *Host) WriteError(text []byte) {
	h.errorColumn = ColumnAfter(h.errorColumn, text)
	h.MustFlush()
	if _, err := h.stderr.Write(text); err != nil {
		panic(fault.Abort{Err: writeError(err)})
	}
}

// promptingReader flushes the output before each real read. A prompt is seen
// before the program waits, yet a filter does not pay a write for each line.
type promptingReader struct {
	input io.Reader
	host  *Host
}

func (r promptingReader) Read(into []byte) (int, error) {
	r.host.MustFlush()
	return r.input.Read(into)
}
