package lsp

import (
	"context"
	"encoding/json"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
	"doir/interp"
)

func formatting(_ context.Context, file *snapshot, _ json.RawMessage) (json.RawMessage, error) {
	if file.isTyped() {
		return null, nil
	}
	formatted, err := interp.Format(file.name, []byte(file.content))
	if err != nil {
		// The diagnostics already show the syntax errors, and an error reply would interrupt every save.
		return null, nil
	}
	return json.Marshal(file.editsInto(string(formatted)))
}

// editsInto leaves alone the lines at either end that do not change, so that the editor keeps its marks there.
func (t *text) editsInto(wanted string) []protocol.TextEdit {
	if wanted == t.content {
		return []protocol.TextEdit{}
	}
	old, fresh := strings.SplitAfter(t.content, "\n"), strings.SplitAfter(wanted, "\n")
	changed := analysis.Range{End: len(t.content)}
	for len(old) > 0 && len(fresh) > 0 && old[0] == fresh[0] {
		changed.Start += len(old[0])
		old, fresh = old[1:], fresh[1:]
	}
	for len(old) > 0 && len(fresh) > 0 && old[len(old)-1] == fresh[len(fresh)-1] {
		changed.End -= len(old[len(old)-1])
		old, fresh = old[:len(old)-1], fresh[:len(fresh)-1]
	}
	return []protocol.TextEdit{{Range: t.span(changed), NewText: strings.ReplaceAll(strings.Join(fresh, ""), "\n", t.lineEnd)}}
}
