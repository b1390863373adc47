package main

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func TestLSPFollowsImports(t *testing.T) {
	folder, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	uri := func(name string) string {
		return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(folder, name)), "/")}).String()
	}
	if err := os.WriteFile(filepath.Join(folder, "a lib.doir"), []byte("%hidden = 1\r\n/* 😀 */ limit : i32 = 10\r\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	e := openInEditor(t, uri("main.doir"), "doir", "path = \"a lib.doir\"\n_ = import(path)\n_ = print(limit)\n")
	wantEqual(t, len(e.diagnostics(1)), 0)
	wantEqual(t, e.hover(2, 11), "```\nlimit : i32 = 10\n```")
	wantEqual(t, answer[protocol.Location](e, "definition", cursor(2, 11)), protocol.Location{URI: uri("a lib.doir"), Range: onLine(1, 9, 14)})
	offered := e.completions(2, 10)
	_, public := offered["limit"]
	_, private := offered["%hidden"]
	wantEqual(t, [2]bool{public, private}, [2]bool{true, false})

	// The editor's text of the library takes the place of the file's, and its error shows at the import.
	e.must(e.Open(uri("a lib.doir"), "doir", "limit = absent\n"))
	published, err := e.Diagnostics()
	if err == nil && published.URI != uri("main.doir") {
		published, err = e.Diagnostics()
	}
	e.must(err)
	wantEqual(t, len(published.Diagnostics), 1)
	d := published.Diagnostics[0]
	wantParts(t, d.Message, "a lib.doir:1:9: `absent` is not defined")
	wantEqual(t, d.Range, onLine(1, 4, 16))
	wantEqual(t, d.RelatedInformation[0].Location, protocol.Location{URI: uri("a lib.doir"), Range: onLine(0, 8, 14)})
}
