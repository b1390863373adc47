package interp

// SourceLine gives the line that a diagnostic quotes, which is not its own if it has a source location.
func (d *Diagnostic) SourceLine() int { return d.report.Excerpt.Line }

// Settle is the loop of Fold, with any round in place of folding.
var Settle = (*Program).settle
