package builtin

import (
	"slices"
	"strings"

	"doir/internal/core"
)

// Entry is what the manual says of a built-in.
type Entry struct{ Name, Signature, Doc string }

// Manual describes every built-in, sorted by name. A prelude function's line is the comment above it.
func Manual() []Entry {
	var entries []Entry
	for _, b := range sorted() {
		entry := Entry{b.Name, strings.ReplaceAll(b.Signature, "shown", "auto"), b.Doc}
		if b.Where != core.AnyType {
			entry.Doc += " `T`: " + b.Where.String() + "."
		}
		entries = append(entries, entry)
	}
	doc := ""
	for line := range strings.Lines(Prelude) {
		if comment, ok := strings.CutPrefix(line, "// "); ok {
			doc = strings.TrimSpace(comment)
		} else if definition, ok := strings.CutSuffix(line, " inline = {\n"); ok {
			name, signature, _ := strings.Cut(definition, " : ")
			entries = append(entries, Entry{name, strings.Replace(signature, "implicit type T, ", "", 1), doc})
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
	return entries
}
