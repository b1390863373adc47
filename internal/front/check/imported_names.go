package check

import (
	"fmt"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// importedFile is a file that another imports.
type importedFile struct {
	top *topLevel
	at  source.Span
	// after counts the importer's entries up to the import's own. Views that have them all see its names.
	after int32
}

// importedName is what a name means by a file's imports. Its scope is nil if it means nothing.
type importedName struct {
	found
	by importedFile
	// rival is a second import's definition, which makes each use an error.
	rival found
}

// export gives the entry of a name that a file offers its importers.
func (t *topLevel) export(symbol syntax.Symbol) found {
	index := t.whole().find(symbol)
	if index < 0 || strings.HasPrefix(t.lexicon.text(symbol), "%") {
		return found{}
	}
	return found{t.scope, index}
}

// defines reports whether any of a file's top-level bindings has a name.
func (t *topLevel) defines(symbol syntax.Symbol) bool {
	_, defined := t.spelledNames()[symbol]
	return defined
}

// spelledNames has the names of the top level's bindings, and for each whether it can be used before its definition.
func (t *topLevel) spelledNames() map[syntax.Symbol]bool {
	if t.spelled == nil {
		t.spelled = map[syntax.Symbol]bool{}
		for _, b := range t.bindings {
			if _, numbered := b.Name.Symbol.Number(); !numbered {
				t.spelled[b.Name.Symbol] = t.spelled[b.Name.Symbol] || t.lexicon.definesFunctionOrType(b)
			}
		}
	}
	return t.spelled
}

// searchImports looks in the imports that have been entered so far.
func (t *topLevel) searchImports(symbol syntax.Symbol) (name importedName) {
	if _, numbered := symbol.Number(); numbered || len(t.imports) == 0 || t.spelledNames()[symbol] {
		return name
	}
	for _, file := range t.imports {
		switch place := file.top.export(symbol); {
		case place.scope == nil:
		case name.scope == nil:
			name.found, name.by = place, file
		case place.entry().value.isPointer() && !name.isGlobal():
			// An `=` has to meet the pointer, or it would bind a register and hide the clash.
			name.found, name.rival = place, name.found
		default:
			name.rival = place
		}
	}
	return name
}

// imported is searchImports for a top level that is all entered.
func (t *topLevel) imported(symbol syntax.Symbol) importedName {
	if len(t.imports) == 0 {
		return importedName{}
	}
	name, known := t.importedNames[symbol]
	if !known {
		name = t.searchImports(symbol)
		t.importedNames[symbol] = name
	}
	return name
}

// storesThroughImport reports whether a top-level binding of a name that is not yet the file's own is a store.
// An allocation is none, unless the imported variable can hold its address: two files may each have a `count`.
func (t *topLevel) storesThroughImport(b *syntax.Binding) bool {
	if b.Colon || len(t.imports) == 0 {
		return false
	}
	name := t.searchImports(b.Name.Symbol)
	if name.scope == nil || !name.entry().value.isPointer() {
		return false
	}
	elem := name.entry().value.node.Type.Elem()
	holdsAddress := elem.Kind() == types.KindPointer || elem.Kind() == types.KindUnion && elem.Holds(types.KindPointer)
	return holdsAddress || !t.lexicon.allocates(b, "data") && !t.lexicon.allocates(b, "stack") && !t.lexicon.allocates(b, "heap")
}

// readImported gives the value of another file's name.
func (c *checker) readImported(place found, at source.Span) operand {
	symbol := place.entry().symbol
	rival := c.top().imported(symbol).rival
	if rival.scope == nil {
		return c.readTopLevel(place, at)
	}
	return c.report(diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` comes from two imports: %s and %s", c.text(symbol), place.scope.top.name, rival.scope.top.name),
		Help:    "rename one of them, or define your own to hide both",
		Notes:   []diag.Note{{At: place.binding().Name.At, Message: "one is defined here"}, {At: rival.binding().Name.At, Message: "the other is defined here"}},
	})
}

// lookAheadInImports finds a function or a type whose import is further down. Until then, a built-in keeps its name.
func (c *checker) lookAheadInImports(symbol syntax.Symbol, at source.Span) (operand, bool) {
	name := c.top().imported(symbol)
	if name.scope == nil || !c.predeclaredName(symbol).bad() {
		return invalid, false
	}
	if x := name.entry().value; isFunction(x) || x.asType() != nil {
		return c.read(name.found, at), true
	}
	return c.report(diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` is used before its import", c.text(symbol)),
		Help:    "at the top level, only functions and types can be used before they are imported",
		Notes:   []diag.Note{{At: name.by.at, Message: "it is imported here"}},
	}), true
}
