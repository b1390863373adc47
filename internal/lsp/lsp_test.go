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

func TestSentencesInMarkdown(t *testing.T) {
	for text, want := range map[string]string{
		"[a](b) <i> `*_\\\n# c":  "\\[a\\](b) \\<i\\> \\`\\*\\_\\\\ # c",
		"`a_b` is *not* `<T>\n`": "`a_b` is \\*not\\* `<T> `",
		"`a` ``<b>` `":           "`a` \\`\\`\\<b\\>\\` \\`",
		"`a``<b>`":               "\\`a\\`\\`\\<b\\>\\`",
	} {
		if got := (formats{"markdown"}).markup().sentence(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestFileNames(t *testing.T) {
	for uri, want := range map[string]string{
		"file://wsl%24/Ubuntu/a.ty": "a.ty", "vscode-remote://ssh-remote%2Bbox/a%20b.ty": "a b.ty",
		"file:///c%3A/a.ty": "a.ty", "file:/100%/a.ty": "a.ty", "git:/a.ty?%7B/x.doir#y": "a.ty",
		"untitled:New%201": "New 1.doir", "file://host": "untitled.doir", "a.ty": "a.ty",
	} {
		if got := fileName(uri, ""); got != want {
			t.Errorf("%s is called %q, want %q", uri, got, want)
		}
	}
}
