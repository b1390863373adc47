// Package emit turns a folded program back into a syntax tree, written for people to read.
//
// The file has four parts: structs, static data, functions, and the top level's code.
// Constants stand in no list of the core, so each is bound where it is first needed.
//
// The text has to mean the same when it is checked again, although the checker infers loads and stores,
// and treats known values differently. So a plan for each node says what may stay implicit (plan.go), and
// a value that must not become known is disguised (disguise.go). Code is written first, and asks for structs
// and static data as it meets them. No name is spelled until the tree is whole and every clash is known (names.go).
package emit

import (
	"cmp"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Options say what the tree holds besides the code.
type Options struct {
	// Locations gives each expression that may fault its place in the original.
	Locations bool
	// Explain, if it is set, adds remarks on what was folded and on where knowledge is lost.
	Explain *Trail
	// Origins, if it is set, is filled in.
	Origins *Origins
}

type emitter struct {
	*fold.Whole
	options Options
	symbols *syntax.Symbols
	names   *names
	// here is the list of bindings that is being written.
	here *writer

	functions  map[*core.Func]*name
	structs    structs
	statics    statics
	aliases    aliases
	identities value.Identities
	// longConstants names the constants that are written only once, by their keys. valuesWritten counts towards mostValues.
	longConstants map[string]*name
	valuesWritten int
	explanation   explanation
	// libraryStatics and keptAsWritten are the static data that a library names, and the definitions that it keeps as written.
	libraryStatics map[value.Static]*name
	keptAsWritten  map[*syntax.Binding]bool
	// libraryConstants is the constants of a library that its functions use by name.
	libraryConstants map[string]*name
	// hidesBuiltin holds the library's names that are not the built-in of that name, if there is one.
	hidesBuiltin map[string]bool
	// firstFreeNumber is above those of a library's numbered globals, which no `_` may hide.
	firstFreeNumber int
}

// placed is a top-level definition, and where it stood in the source.
type placed struct {
	at      source.Pos
	binding *syntax.Binding
}

// File gives the syntax tree of a folded program, or the reason why it cannot be written.
func File(whole *fold.Whole, options Options) (_ *syntax.File, refusal *diag.Diagnostic) {
	defer refuseTooLarge(&refusal)
	symbols := whole.Program.Symbols
	e := &emitter{Whole: whole, options: options, symbols: symbols, names: newNames(symbols), functions: map[*core.Func]*name{}, longConstants: map[string]*name{}}
	e.structs = structs{names: map[*types.Type]*name{}, observed: map[*types.Type]observation{}, zeroed: map[*types.Type]bool{}, ranked: map[*types.Type]bool{}}
	e.statics = statics{section: e.newWriter(nil, nil), names: map[value.Static]*name{}, groups: map[value.Static]*group{}}
	e.here, e.explanation.origins = e.statics.section, map[*syntax.Binding]origin{}

	e.aliases = aliases{names: map[*types.Type]*name{}, arguments: map[string]*name{}, builtins: map[string]*name{}}
	e.noteGivenNames()

	if refusal := e.joinFiles(); refusal != nil {
		return nil, refusal
	}
	library := e.claimDefinitions()
	e.nameFunctions()
	top := e.newWriter(e.names.newUnit(true), whole.Top)
	top.unit.inLibrary = e.Definitions != nil
	functions := e.definitions(library, top)
	for _, f := range whole.Funcs {
		functions = append(functions, placed{f.At.Start, e.function(f)})
		options.Origins.noteFunction(functions[len(functions)-1].binding, f)
	}
	e.within(top, func() {
		e.list(whole.Top.Nodes, nil)
		e.trailingDefinitions(library)
	})
	e.finishGroups()
	order := e.keepMemberOrder()
	structs := e.declareStructs()
	if refusal := e.refuseHiddenType(library); refusal != nil {
		return nil, refusal
	}
	e.names.assign()

	file := &syntax.File{Symbols: symbols}
	if e.structs.needStatics {
		file.Bindings = slices.Concat(e.statics.section.bindings, structs)
	} else {
		file.Bindings = slices.Concat(structs, e.statics.section.bindings)
	}
	file.Bindings = slices.Concat(e.aliases.constants, order, e.aliases.declarations, file.Bindings)
	slices.SortStableFunc(functions, func(a, b placed) int { return cmp.Compare(a.at, b.at) })
	for _, f := range functions {
		file.Bindings = append(file.Bindings, f.binding)
	}
	file.Bindings = append(file.Bindings, top.bindings...)
	shortenLocations(file.Bindings)
	if options.Explain != nil {
		e.explain(file)
	}
	return file, nil
}
