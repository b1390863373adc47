// Package internal holds the source of the packages that a built program links.
package internal

import "embed"

// Linked is that source, by its path under this folder. It has tests among it, which a pattern cannot leave out.
//
//go:embed rt/*/*.go back/gogen/built/*.go back/gogen/built/profile/*.go base/source/*.go
//go:embed base/diag/call.go base/diag/diag.go base/diag/report.go base/diag/text.go base/diag/wording.go
var Linked embed.FS
