package typed

import (
	"strings"
	"testing"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/front/typed/lower"
	"doir/internal/testing/programtest"
)

// lowerText checks and lowers a program that has no mistakes.
func lowerText(t *testing.T, text string) []diag.Report {
	var files source.Set
	var log diag.Log
	program := Check(&files, "t.ty", []byte(text), &log)
	if log.Errors() > 0 {
		t.Fatal(log.Resolve(&files)[0])
	}
	lower.Program(program, &syntax.File{Symbols: syntax.NewSymbols()}, false, &log)
	return log.Resolve(&files)
}

// forEachStruct gives a wide interface and a wide enum, and a function for each struct, in which # is its number.
func forEachStruct(count int, body string) string {
	each := `struct N# : Node { message: string }
		fn F#(n: Node, o: Node?, v: Variant) -> void { if o == nil { throw N#("") }
		` + body + "}\n"
	return "interface Node {}\nenum Variant {" + programtest.Numbered(" V%[1]d", count) + "}\n" +
		programtest.Numbered(strings.ReplaceAll(each, "#", "%[1]d"), count)
}

func TestWorkGrowsWithSize(t *testing.T) {
	const small, factor, mostGrowth = 150, 8, 11
	for name, body := range map[string]string{
		"rethrow":                `try {} catch e: N# {} catch e { throw e }`,
		"rethrow of any value":   `try { throw # } catch e: N# {} catch e { throw e }`,
		"text of what is caught": `try {} catch e: N# {} catch e { Print(e.message) Print(ToString(e)) }`,
		"catch of an interface":  `try {} catch e: N# {} catch e: Node { n = e } catch e { throw e }`,
		"throw of an interface":  `throw n`,
		"finally":                `try {} finally {}`,
		"default":                `match n { case x: N# {} default {} }`,
		"default that is used":   `match n { case x: N# {} default rest { o = rest  Print(n.message) Print(ToString(n)) } }`,
		"default in a default":   `match n { case x: N# {} default rest { match rest { default { throw rest } } } }`,
		"default of an optional": `o = nil  match o { case x: N# {} default rest { if rest != nil { n = rest } } }`,
		"case of an interface":   `match o { case x: N# {} case x: Node { n = x } case nil {} }`,
		"default of an enum":     `match v { case Variant.V# {} default {} }`,
	} {
		t.Run(name, func(t *testing.T) {
			cost := func(count int) int {
				text := forEachStruct(count, body)
				return programtest.Allocated(func() { lowerText(t, text) })
			}
			if before, after := cost(small), cost(factor*small); after > mostGrowth*before {
				t.Errorf("%d times the source allocates %d bytes, after %d", factor, after, before)
			}
		})
	}
}

func TestTooManyWideUnionsAreRefused(t *testing.T) {
	reports := lowerText(t, forEachStruct(1000, `let either: Node | list[N#] = N#("")`))
	if len(reports) != 1 || reports[0].Place.Line == 0 || !strings.Contains(reports[0].Message, "wide unions have more than") {
		t.Errorf("got %v", reports)
	}
}
