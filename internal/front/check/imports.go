package check

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/parser"
	"doir/internal/front/syntax"
)

// fileTable is the files of a program. Each is checked, but for its functions' bodies, when its first import is entered.
type fileTable struct {
	main   *topLevel
	byName map[string]*topLevel
	// open is the chain of imports in progress. finished lists the files, each after those that it imports.
	open, finished []*topLevel
	// unit is that of all their top levels.
	unit       *unit
	mainCalled bool
}

// importArgument gives the argument of a binding that is written as `import(path)` or `path.import()`.
func (l *lexicon) importArgument(b *syntax.Binding) (*syntax.Call, *syntax.Name) {
	call, ok := b.Value.(*syntax.Call)
	switch {
	case !ok:
	case call.Callee.Symbol == l.words.importing && len(call.Args) == 1:
		name, _ := call.Args[0].(*syntax.Name)
		return call, name
	case len(call.Args) == 0 && l.split(call.Callee.Symbol).rest == l.words.importing:
		receiver, _ := l.receiverOf(&call.Callee)
		return call, receiver
	}
	return nil, nil
}

// enterImport loads the file that the top level's binding with an index imports, if it is an import.
// The view shows the names up to that binding's own.
func (c *checker) enterImport(v view, i int32) {
	top := v.scope.top
	call, argument := c.importArgument(top.bindings[i])
	if call == nil || top.defines(c.words.importing) || top.defines(call.Callee.Symbol) ||
		top.searchImports(c.words.importing).scope != nil || top.searchImports(call.Callee.Symbol).scope != nil {
		return
	}
	top.importCalls[call] = true
	outer := c.context
	c.context = context{view: v, unit: &unit{aside: true}, out: &builder{}}
	var file *topLevel
	if path, ok := top.literalPath(v, argument); ok {
		file = c.importFile(path, call.At, i)
	} else {
		c.errorHelp(call.At, "write `path = \"lib.doir\"` on a line before this one, and pass `path`",
			"`import` needs a top-level register that is bound directly to a string literal")
	}
	c.context = outer
	if file == nil {
		top.lacksImport = true
	} else if !slices.ContainsFunc(top.imports, func(earlier importedFile) bool { return earlier.top == file }) {
		top.imports = append(top.imports, importedFile{top: file, after: v.count, at: call.At})
	}
}

func (t *topLevel) literalPath(v view, register *syntax.Name) (string, bool) {
	if register == nil {
		return "", false
	}
	index := v.find(register.Symbol)
	if index < 0 {
		return "", false
	}
	literal, ok := t.binding(index).Value.(*syntax.Literal)
	if !ok || literal.Kind != syntax.String {
		return "", false
	}
	return literal.Text, true
}

// importFile gives the top level of the file at a path, or nil after an error. If it is new, its code runs before a binding.
func (c *checker) importFile(path string, at source.Span, before int32) *topLevel {
	importer := c.top()
	if source.IsTyped(path) {
		c.errorHelp(at, "fold it, and import the DOIR that this gives", "cannot import %s: it is in the typed language", quotedPath(path))
		return nil
	}
	name, err := c.inputs.files.Resolve(importer.name, path)
	if err != nil {
		c.unreadable("import", path, at, err)
		return nil
	}
	if known := c.tops.byName[name]; known != nil {
		if start := slices.Index(c.tops.open, known); start >= 0 {
			c.reportCircle(c.tops.open[start:], at)
			return nil
		}
		return known
	}
	text, err := c.inputs.read(name)
	if err != nil {
		c.unreadable("import", path, at, err)
		return nil
	}
	c.growth.general.most += growthPerByte * len(text)
	if !c.growth.deeper(at) {
		return nil
	}
	defer c.growth.shallower()
	importer.importing = at
	parsed, file := parser.Parse(c.files, name, text, c.symbols, c.reporter.log)
	c.program.Imports = append(c.program.Imports, core.Import{File: file, Through: c.tops.main.importing})
	top := c.newTopLevel(name, parsed.Bindings)
	importer.runsBefore[before] = c.checkFile(top)
	return top
}

func (c *checker) reportCircle(circle []*topLevel, at source.Span) {
	d := diag.Diagnostic{At: at, Help: "move what these files share into one that imports none of them"}
	var names []string
	for i, file := range circle {
		names = append(names, file.name)
		if i+1 < len(circle) {
			d.Notes = append(d.Notes, diag.Note{At: file.importing, Message: circle[i+1].name + " is imported here"})
		}
	}
	d.Message = fmt.Sprintf("the imports go round in a circle: %s -> %s", strings.Join(names, " -> "), names[0])
	c.report(d)
}

// importCall checks a call of `import`, whose work was done when the top level was entered.
func (c *checker) importCall(call *callSite) operand {
	if !c.top().importCalls[call.expr] {
		return c.errorHelp(call.at, "write `_ = import(path)` outside every function and block", "`import` can stand only at the top level, under its own name")
	}
	if _, isName := call.args[0].expr.(*syntax.Name); isName {
		c.value(&call.args[0])
	}
	return result(core.Nothing, call.at)
}
