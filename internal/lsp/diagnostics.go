package lsp

import (
	"encoding/json"
	"fmt"

	protocol "github.com/tliron/glsp/protocol_3_16"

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

func (f *snapshot) diagnostics(reports []diag.Report) []protocol.Diagnostic {
	all := make([]protocol.Diagnostic, len(reports))
	for i, report := range reports {
		all[i] = f.diagnostic(report)
	}
	return all
}

func (f *snapshot) diagnostic(report diag.Report) protocol.Diagnostic {
	place, notes := report.Place, report.Notes
	if report.Located && len(notes) > 0 && notes[0].Place.File == f.name {
		// The editor shows this file, so the source location and the first note change places.
		place = notes[0].Place
		notes = append([]diag.Remark{{Message: "from " + spellPlace(report.Place)}}, notes[1:]...)
	}
	if place.File != f.name {
		place = source.Place{Line: report.Excerpt.Line}
	}
	d := protocol.Diagnostic{Range: f.spanOfPlace(place), Severity: new(protocol.DiagnosticSeverityError), Source: new("doir"), Message: report.Message}
	if report.Severity == diag.Warning {
		d.Severity = new(protocol.DiagnosticSeverityWarning)
	}
	if report.Help != "" {
		d.Message += "\nhelp: " + report.Help
	}
	for _, note := range notes {
		d.RelatedInformation = append(d.RelatedInformation, f.related(note, d.Range))
	}
	return d
}

// related puts a note that has no place in this file at its diagnostic, since a source location's file may not exist.
func (f *snapshot) related(note diag.Remark, diagnostic protocol.Range) protocol.DiagnosticRelatedInformation {
	related := protocol.DiagnosticRelatedInformation{Location: protocol.Location{URI: f.uri, Range: diagnostic}, Message: note.Message}
	if note.Place.File == f.name {
		related.Location.Range = f.spanOfPlace(note.Place)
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
