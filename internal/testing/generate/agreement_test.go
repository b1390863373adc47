package generate_test

import (
	"regexp"
	"slices"
	"strings"
	"testing/fstest"

	"doir/internal/testing/generate"
	"doir/internal/testing/trial"
	"doir/interp"
)

var setting = trial.Setting{Steps: 100_000, Depth: generate.MostDepth, Input: generate.Input}

var shownPlace = regexp.MustCompile(regexp.QuoteMeta(generate.PlaceMark) + ` \S+:\d+`)

func withoutPlaces(o trial.Outcome) trial.Outcome {
	o.Output, o.Place = shownPlace.ReplaceAllString(o.Output, ""), ""
	return o
}

// plan says which ways of running a program are compared. Each seed takes only some, since loading is most of the cost.
type plan struct {
	// runNoComptime and foldNoComptime turn opportunistic evaluation off, for the direct run and for folding.
	runNoComptime, foldNoComptime bool
	noLocations, foldAgain        bool
	runAgain, traced              bool
}

func planFor(seed uint64) plan {
	return plan{runNoComptime: seed%7 == 0, foldNoComptime: seed%5 == 0, noLocations: seed%4 == 0, foldAgain: seed%3 == 0, runAgain: seed%3 == 1, traced: seed%6 == 2}
}

func (p plan) folding() interp.FoldOptions { return interp.FoldOptions{NoLocations: p.noLocations} }

// examine runs a program in the planned ways, and gives its unfolded outcome and the first failure, if any.
func examine(seed uint64, text string) (trial.Outcome, *trial.Failure) {
	p := planFor(seed)
	program, err := setting.Load("random.doir", text, interp.Options{NoComptime: p.foldNoComptime})
	if err != nil {
		return trial.Outcome{}, trial.Refused("the program", err)
	}
	plain, failed := setting.RunUnfolded(program)
	if failed != nil {
		return plain, failed
	}
	if failed := examineRuns(program, text, plain, p); failed != nil {
		return plain, failed
	}
	if failed := setting.Taped(program, plain); failed != nil {
		return plain, failed
	}
	if p.traced {
		if failed := setting.Traced("random.doir", text, plain); failed != nil {
			return plain, failed
		}
	}
	if library, client, hasClient := strings.Cut(text, generate.ClientMark); hasClient {
		if seed%2 == 0 && !sharesPrivateName(library, client) {
			return plain, examineImport(library, client, plain, p)
		}
		return plain, examineLibrary(library, client, plain, p)
	}
	return plain, examineFolded(program, plain, p)
}

// examineRuns may run one Program twice, since nothing may last from one run to the next.
func examineRuns(program *interp.Program, text string, plain trial.Outcome, p plan) *trial.Failure {
	if p.runNoComptime != p.foldNoComptime {
		var err error
		if program, err = setting.Load("random.doir", text, interp.Options{NoComptime: p.runNoComptime}); err != nil {
			return trial.Refused("loaded again, the program", err)
		}
	}
	if failed := trial.Compare("when run", plain, setting.Run(program)); failed != nil || !p.runAgain {
		return failed
	}
	return trial.Compare("when run a second time", plain, setting.Run(program))
}

func examineFolded(program *interp.Program, plain trial.Outcome, p plan) *trial.Failure {
	text, err := trial.Fold(program, p.folding())
	if err != nil {
		return trial.Refused("folding", err)
	}
	folded, err := setting.Load("folded.doir", text, interp.Options{NoComptime: p.foldNoComptime, Strict: true})
	if err != nil {
		return trial.Refused("the folded text", err).Showing(text)
	}
	after := setting.Run(folded)
	if p.noLocations {
		plain, after = withoutPlaces(plain), withoutPlaces(after)
	}
	if failed := trial.Compare("after folding", plain, after); failed != nil || !p.foldAgain {
		return failed.Showing(text)
	}
	return trial.FoldsToItself(folded, text, p.folding())
}

// examineLibrary folds the library alone, and then appends the client. That moves the client's lines, so places differ.
func examineLibrary(library, client string, plain trial.Outcome, p plan) *trial.Failure {
	options := interp.Options{NoComptime: p.foldNoComptime}
	program, err := setting.Load("random.doir", library, options)
	if err != nil {
		return trial.Refused("the library", err)
	}
	text, err := trial.Fold(program, p.folding())
	if err != nil {
		return trial.Refused("folding the library", err)
	}
	whole, err := setting.Load("folded.doir", text+client, options)
	if err != nil {
		return trial.Refused("the folded library with its client", err).Showing(text)
	}
	if failed := trial.Compare("with the library folded", withoutPlaces(plain), withoutPlaces(setting.Run(whole))); failed != nil || !p.foldAgain {
		return failed.Showing(text)
	}
	folded, err := setting.Load("folded.doir", text, options)
	if err != nil {
		return trial.Refused("the folded library", err).Showing(text)
	}
	return trial.FoldsToItself(folded, text, p.folding())
}

// examineImport makes the library a file of its own, which a client imports.
func examineImport(library, client string, plain trial.Outcome, p plan) *trial.Failure {
	const importLine = "%path = \"library.doir\"; %imported = import(%path)"
	options := interp.Options{NoComptime: p.foldNoComptime, Files: fstest.MapFS{"library.doir": {Data: []byte(library)}}}
	program, err := setting.Load("client.doir", importLine+client, options)
	if err != nil {
		return trial.Refused("the client that imports its library", err)
	}
	imported := setting.Run(program)
	if failed := trial.Compare("with the library imported", withoutPlaces(plain), withoutPlaces(imported)); failed != nil {
		return failed
	}
	return examineFolded(program, imported, p)
}

var privateDefinition = regexp.MustCompile(`(?m)^%[^\s:=]+`)

// sharesPrivateName reports whether a client may use a name that an import would not bring.
func sharesPrivateName(library, client string) bool {
	return slices.ContainsFunc(privateDefinition.FindAllString(library, -1), func(name string) bool { return strings.Contains(client, name) })
}
