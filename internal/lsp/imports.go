package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
	"doir/internal/base/reach"
)

func (f *snapshot) uriOf(imported *analysis.Import) protocol.DocumentUri {
	path := f.disk.Path(imported.Name)
	if uri, open := f.uris[path]; open {
		return uri
	}
	return fileURI(path)
}

// filesFor gives what a document may read, with the open files as they are now, and their URIs by path.
func (s *server) filesFor(d *document) (*reach.Disk, map[string]protocol.DocumentUri) {
	layout := reach.Layout{Name: d.name, Path: d.path, Homeless: d.path == "", Include: s.settings.Include, Unsaved: map[string]string{}}
	uris := map[string]protocol.DocumentUri{}
	for _, open := range s.documents {
		if open.path != "" {
			layout.Unsaved[open.path], uris[open.path] = open.content, open.uri
		}
	}
	return reach.OnDisk(layout), uris
}

// refreshReaders checks again each other document that reads any of the files at some paths.
func (s *server) refreshReaders(paths ...string) {
	for _, d := range s.documents {
		if slices.ContainsFunc(paths, d.mayRead) {
			d.latest.retire()
			d.latest = s.analyse(d)
		}
	}
}

// mayRead goes by the text until the document has been checked.
func (d *document) mayRead(path string) bool {
	switch {
	case path == "" || path == d.path:
		return false
	case d.latest.checked.Load():
		return d.latest.disk.Asked(path)
	}
	return strings.Contains(d.content, "import") || strings.Contains(d.content, "compile.file")
}

func (s *server) changedOnDisk(params protocol.DidChangeWatchedFilesParams) error {
	var paths []string
	for _, change := range params.Changes {
		paths = append(paths, pathOf(change.URI))
	}
	s.refreshReaders(paths...)
	return nil
}
