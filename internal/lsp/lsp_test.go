package lsp

import (
	"context"
	"io"
	"log"
	"testing"
)

// No input is known to cause a panic, so this cannot be tested through the binary.
func TestPanicBecomesError(t *testing.T) {
	s := &server{log: log.New(io.Discard, "", 0)}
	_, err := startJob(s, context.Background(), func() (int, error) { panic("broken") }).wait(t.Context())
	if err == nil || err.Error() != "internal error: broken" {
		t.Errorf("got %v", err)
	}
}

func TestEscapeMarkdown(t *testing.T) {
	const want = "\\[a\\](b) \\<i\\> \\`\\*\\_\\\\ # c"
	if got := escapeMarkdown("[a](b) <i> `*_\\\n# c"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
