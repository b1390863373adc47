// Package gogen writes a folded program as Go source, which runs on package built and the run-time library.
//
// A register is a Go variable of its own type, and a region is a Go block with a label after it. Memory is laid
// out as package value says, so any built-in can be left to the library: its arguments go there as cells.
//
//	survey.go     what is worked out for the whole program first: who throws, who recurses, what needs an address
//	function.go   one function's lines; control.go, try.go, call.go, value.go, memory.go and number.go write the nodes
//	shortcut.go   the built-ins that are done on the spot; library.go calls the rest
//	lines.go      the line directives, by which a fault finds its place and a profiler the user's source
//	support.go    the file that holds the types, the tables and the start of the program
//
// A user's text reaches the Go text only through identifier, fileName and strconv.Quote.
package gogen

import (
	"bytes"
	"fmt"

	"doir/internal/back/gogen/built"
	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/rt/image"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Program is folded code. An `intrinsic` function has no body.
type Program struct {
	*core.Program
	Top    *core.Body
	Funcs  []*core.Func
	Bodies map[*core.Func]*core.Body
}

// Options say how to write a program.
type Options struct {
	// Package is the name of the Go package. Any but "main" is started by calling its Main.
	Package   string
	MaxDepth  uint32
	MaxMemory uint64
}

// File is one file of the package.
type File struct {
	Name string
	Text []byte
}

const (
	// mostNodes bounds a program, and mostNodesInFunction each function of it, for the sake of Go's compiler.
	// Its memory grows with the first, to about 4 GiB, and its time with the square of the second, to some minutes.
	mostNodes, mostNodesInFunction = 500_000, 60_000
	// longestFile is the count of bytes past which the next function starts a new file. Go counts only a million lines in each.
	longestFile = 1 << 20
)

// generator is the state of a whole program.
type generator struct {
	Program
	*survey
	options Options
	image   image.Writer
	places  built.PlaceWriter
	lines   lineTable
	// mostWithLines is the size of the largest function whose lines are those of the source.
	mostWithLines int

	// shared holds the package-level declarations, by what they are for, and declarations and links their code.
	shared       map[string]string
	declarations bytes.Buffer
	links        []string
	globals      map[*value.Global]string
	tables       map[*types.Type]*table
	tableOrder   []*table
	constants    map[string]int
	identities   value.Identities
	expansions   map[*core.Site]*built.Expansion
	// scratch is the most cells that a call of the library takes.
	scratch int
}

// Generate gives the files of a Go package, or says why the program is too large.
func Generate(program Program, options Options) ([]File, *diag.Diagnostic) {
	if refusal := refuse(program); refusal != nil {
		return nil, refusal
	}
	g := &generator{
		Program: program, survey: surveyOf(program), options: options, mostWithLines: mostNodesWithLines(program),
		shared: map[string]string{}, globals: map[*value.Global]string{},
		tables: map[*types.Type]*table{}, constants: map[string]int{}, expansions: map[*core.Site]*built.Expansion{},
	}
	g.image.Function, g.places.Files = g.functionWord, program.Files
	var files []File
	var text []byte
	endFile := func() {
		files, text = append(files, File{fmt.Sprintf("code%d.go", len(files)+1), append(g.header(), text...)}), nil
	}
	text = g.function(nil, program.Top)
	for _, f := range program.Funcs {
		if len(text) > longestFile {
			endFile()
		}
		if body := program.Bodies[f]; body != nil {
			text = append(text, g.function(f, body)...)
		}
	}
	endFile()
	return append(files, g.support()...), nil
}

func refuse(program Program) *diag.Diagnostic {
	const help = "`doir run` has no such limit"
	tooLarge := func(what string, count, most int) *diag.Diagnostic {
		return &diag.Diagnostic{Message: fmt.Sprintf("cannot build %s: it has %d operations after folding, and the limit is %d", what, count, most), Help: help}
	}
	total := program.Top.Count
	if total > mostNodesInFunction {
		return tooLarge("the top level", total, mostNodesInFunction)
	}
	for _, f := range program.Funcs {
		var refusal *diag.Diagnostic
		switch body := program.Bodies[f]; {
		case f.Host != nil:
			refusal = &diag.Diagnostic{Message: fmt.Sprintf("cannot build `%s`: it is a function of the host's", f.Name)}
		case body == nil:
		case body.Count > mostNodesInFunction:
			refusal = tooLarge("`"+f.Name+"`", body.Count, mostNodesInFunction)
		default:
			total += body.Count
		}
		if refusal != nil {
			refusal.At = f.At
			return refusal
		}
	}
	if total > mostNodes {
		return tooLarge("the program", total, mostNodes)
	}
	return nil
}
