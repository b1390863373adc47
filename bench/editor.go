package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/lsp/client"
)

const (
	editedLines, edits = 10_000, 1000
	editedURI          = "file:///edited.doir"
)

// editing is a server that has one file open.
type editing struct {
	*client.Client
	pid, version int
}

func (b *bench) editor() error {
	var text strings.Builder
	writeFunctions(&text, editedLines, shortFunction)
	if err := b.write("edited.doir", text.String()); err != nil {
		return err
	}
	if err := b.editorDelay(text.String()); err != nil {
		return err
	}
	return b.editorMemory(text.String())
}

// editorDelay takes turns with `doir check`, so that a busy spell slows both.
func (b *bench) editorDelay(text string) error {
	check, opened, edited := math.Inf(1), math.Inf(1), math.Inf(1)
	for range 5 * max(b.runs, 1) {
		checked, err := b.execute(commandOf(b.doir, "check", "edited.doir"))
		if err != nil {
			return err
		}
		start := time.Now()
		e, err := b.startEditing(text)
		if err != nil {
			return err
		}
		middle := time.Now()
		err = e.edit()
		check, opened, edited = min(check, checked.seconds), min(opened, middle.Sub(start).Seconds()), min(edited, time.Since(middle).Seconds())
		e.Close()
		if err != nil {
			return err
		}
	}
	const detail = "%.1f ms against %.1f ms"
	report("lsp, 10,000 lines: start and open, over check", opened/check, fmt.Sprintf(detail, 1000*opened, 1000*check))
	report("lsp, 10,000 lines: an edit, over check", edited/check, fmt.Sprintf(detail, 1000*edited, 1000*check))
	return nil
}

// editorMemory compares means, since one reading depends on when the collector last ran.
func (b *bench) editorMemory(text string) error {
	const window = 100
	e, err := b.startEditing(text)
	if err != nil {
		return err
	}
	defer e.Close()
	var means [edits / window]float64
	for i := range edits {
		if err := e.edit(); err != nil {
			return err
		}
		// An editor asks for something after each edit, which makes the server fold and index the file.
		if _, err := e.Call("textDocument/hover", fmt.Sprintf(`{"textDocument":{"uri":%q},"position":{"line":0,"character":0}}`, editedURI)); err != nil {
			return err
		}
		means[i/window] += residentMebibytes(e.pid) / window
	}
	early, late := means[1], means[len(means)-1]
	report("lsp, memory: edits 901-1,000 over 101-200", late/early, fmt.Sprintf("%.0f MiB against %.0f MiB", late, early))
	return nil
}

// startEditing returns once the file's diagnostics have arrived.
func (b *bench) startEditing(text string) (*editing, error) {
	process := exec.Command(b.doir, "lsp")
	process.Stderr = os.Stderr
	c, err := client.Start(process)
	if err != nil {
		return nil, err
	}
	e := &editing{Client: c, pid: process.Process.Pid, version: 1}
	if err := errors.Join(e.Initialize(), e.Open(editedURI, "doir", text), e.awaitDiagnostics()); err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

// edit renames the first function, so that no two versions are the same, and waits for the diagnostics.
func (e *editing) edit() error {
	e.version++
	firstLine := protocol.Range{End: protocol.Position{Line: 1}}
	if err := e.Edit(editedURI, e.version, &firstLine, fmt.Sprintf("g%d : i64(i64 %%0, i64 %%1) = {\n", e.version)); err != nil {
		return err
	}
	return e.awaitDiagnostics()
}

func (e *editing) awaitDiagnostics() error {
	published, err := e.Diagnostics()
	if err == nil && len(published.Diagnostics) > 0 {
		return fmt.Errorf("the edited file has a mistake: %s", published.Diagnostics[0].Message)
	}
	return err
}

// residentMebibytes is a running process's memory, or NaN on a system without /proc.
func residentMebibytes(pid int) float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	var size, pages int
	if _, err := fmt.Sscan(string(status), &size, &pages); err != nil {
		return math.NaN()
	}
	return float64(pages*os.Getpagesize()) / (1 << 20)
}
