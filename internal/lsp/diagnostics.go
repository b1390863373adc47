package lsp

import (
	"encoding/json"
	"fmt"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
	"doir/internal/base/diag"
	"doir/internal/base/source"
)

func (s *server) publish(params protocol.PublishDiagnosticsParams) {
	encoded, err := json.Marshal(params)
	if err != nil {
		s.log.Printf("cannot publish diagnostics: %v", err)
		return
	}
	s.outbox.send(message{Method: protocol.ServerTextDocumentPublishDiagnostics, Params: encoded})
}

// reporter turns the reports of one analysis into diagnostics.
type reporter struct {
	*snapshot
	imports map[string]*analysis.Import
	texts   map[*analysis.Import]*text
}

func (f *snapshot) diagnostics(file *analysis.File) []protocol.Diagnostic {
	r := reporter{f, file.Imports, map[*analysis.Import]*text{}}
	all := make([]protocol.Diagnostic, len(file.Reports))
	for i, report := range file.Reports {
		all[i] = r.diagnostic(report)
	}
	return all
}

func (f reporter) diagnostic(report diag.Report) protocol.Diagnostic {
	place, notes := report.Place, report.Notes
	if report.Located && len(notes) > 0 && (notes[0].Place.File == f.name || f.imports[notes[0].Place.File] != nil) {
		// The editor shows the DOIR, so the source location and the first note change places.
		place = notes[0].Place
		notes = append([]diag.Remark{{Message: "from " + spellPlace(report.Place)}}, notes[1:]...)
	}
	d := protocol.Diagnostic{Severity: new(protocol.DiagnosticSeverityError), Source: new("doir"), Message: report.Message}
	switch imported := f.imports[place.File]; {
	case place.File == f.name:
		d.Range = f.spanOfPlace(place)
	case imported != nil:
		// It shows where this file leads to it: at a call if there is one, and else at the import.
		d.Range, d.Message = f.span(imported.Through), spellPlace(place)+": "+d.Message
		if i := slices.IndexFunc(notes, func(note diag.Remark) bool { return note.Place.File == f.name }); i >= 0 {
			d.Range = f.spanOfPlace(notes[i].Place)
		}
		notes = append([]diag.Remark{{Place: place, Message: report.Message}}, notes...)
	default:
		d.Range = f.spanOfPlace(source.Place{Line: report.Excerpt.Line})
	}
	if report.Severity == diag.Warning {
		d.Severity = new(protocol.DiagnosticSeverityWarning)
	}
	if report.Help != "" {
		d.Message += "\nhelp: " + report.Help
	}
	for _, note := range notes {
		switch {
		case f.editor.TextDocument.PublishDiagnostics.RelatedInformation:
			d.RelatedInformation = append(d.RelatedInformation, f.related(note, d.Range))
		case note.Place == source.Place{}:
			d.Message += "\nnote: " + note.Message
		case note.Place != place || note.Message != report.Message:
			d.Message += "\nnote: " + spellPlace(note.Place) + ": " + note.Message
		}
	}
	return d
}

// related puts a note that has no place in the program's files at its diagnostic, since a source location's file may not exist.
func (f reporter) related(note diag.Remark, diagnostic protocol.Range) protocol.DiagnosticRelatedInformation {
	related := protocol.DiagnosticRelatedInformation{Location: protocol.Location{URI: f.uri, Range: diagnostic}, Message: note.Message}
	if note.Place.File == f.name {
		related.Location.Range = f.spanOfPlace(note.Place)
	} else if imported := f.imports[note.Place.File]; imported != nil {
		if f.texts[imported] == nil {
			f.texts[imported] = newText(imported.Text)
		}
		related.Location = protocol.Location{URI: f.uriOf(imported), Range: f.texts[imported].spanOfPlace(note.Place)}
	} else if note.Place != (source.Place{}) {
		related.Message = spellPlace(note.Place) + ": " + note.Message
	}
	return related
}

func spellPlace(place source.Place) string {
	return fmt.Sprintf("%s:%d:%d", place.File, place.Line, place.Column)
}

func failureDiagnostic(err error) protocol.Diagnostic {
	return protocol.Diagnostic{
		Severity: new(protocol.DiagnosticSeverityError),
		Source:   new("doir"),
		Message:  err.Error() + "\nThis is a bug in doir. Please report it, with this file.",
	}
}
