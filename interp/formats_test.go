package interp_test

import (
	"strings"
	"testing"

	"doir/interp"
)

func TestTheCaretIsAtTheDirective(t *testing.T) {
	for name, c := range map[string]struct{ source, place string }{
		"escapes":       {`f = "\u{3bb}\x41\\\"λ %y"; _ = printf(f)`, "1:23"},
		"several lines": {"f = \"one\n  two ~q\"\n_ = format(f)", "2:7"},
		"CRLF":          {"f = \"one\r\n\r\n  two ~q\"\r\n_ = format(f)\r\n", "3:7"},
		"typed":         {"f : string = \"ab%y\"\ng = f\n_ = printf(g)", "1:17"},
		"bytes":         {"f : u8* = \"ab~q\"\n_ = format(stdout, f)", "1:14"},
		"top level":     {"show : void() = { _ = printf(f) }\nf = \"ab%y\"", "2:8"},
		"no literal":    {"a = \"%\"\nf = string.concat(a, a, a)\n_ = printf(f)", "3:5"},
	} {
		_, err := interp.Load(t.Context(), "p.doir", []byte(c.source), interp.Options{})
		if report := textOf(diagnosticsOf(t, err)); !strings.HasPrefix(report, "p.doir:"+c.place+":") {
			t.Errorf("%s: want an error at %s, got:\n%s", name, c.place, report)
		}
	}
}

func TestFoldedTextGainsNoWarning(t *testing.T) {
	const source = "say : void(string control, int n) inline = { _ = format(stdout, control, n) }\nc = \"hi\"; n = 1; _ = say(c, n)"
	for _, options := range []interp.Options{{}, {NoComptime: true}} {
		if warnings := folded(t, "p.doir", source, options).Warnings(); len(warnings) > 0 {
			t.Error(textOf(warnings))
		}
	}
}
