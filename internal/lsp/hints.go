package lsp

import (
	"cmp"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/rt/clip"
)

// Inlay hints are newer than the library's version of the protocol.
const (
	methodInlayHint = "textDocument/inlayHint"
	typeHint        = 1
)

type inlayHintParams struct {
	Range protocol.Range `json:"range"`
}

type inlayHint struct {
	Position    protocol.Position `json:"position"`
	Label       string            `json:"label"`
	Kind        int               `json:"kind,omitempty"`
	PaddingLeft bool              `json:"paddingLeft,omitempty"`
}

// inlayHints puts an inferred type after its name, and a folded value after its definition.
func (v view) inlayHints(params inlayHintParams) []inlayHint {
	from, to := v.offset(params.Range.Start), v.offset(params.Range.End)
	hints := []inlayHint{}
	add := func(offset int, hint inlayHint) {
		if from <= offset && offset <= to {
			hint.Position, hint.Label = v.position(offset), shortLabel(hint.Label)
			hints = append(hints, hint)
		}
	}
	for _, mention := range v.index.Mentions {
		symbol := mention.Symbol
		if mention.Range != symbol.At {
			continue
		}
		if symbol.Inferred && symbol.Type != "" {
			add(symbol.At.End, inlayHint{Label: ": " + symbol.Type, Kind: typeHint, PaddingLeft: !v.isTyped()})
		}
		if symbol.Folded && symbol.Value != "" {
			add(max(symbol.At.End, symbol.Whole.End), inlayHint{Label: "= " + symbol.Value, PaddingLeft: true})
		}
	}
	slices.SortStableFunc(hints, func(a, b inlayHint) int {
		return cmp.Or(cmp.Compare(a.Position.Line, b.Position.Line), cmp.Compare(a.Position.Character, b.Position.Character))
	})
	return hints
}

// shortLabel keeps a hint from pushing the code aside. Hover shows the rest.
func shortLabel(label string) string {
	const longest = 60
	return clip.Line(label, longest)
}
