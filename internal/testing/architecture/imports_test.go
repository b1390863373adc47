// These tests hold the tree to the rules of docs/architecture.md.
package architecture_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

var root = os.DirFS("../../..")

// graph gives the imports of each package, on any system and without those of its tests.
// The module's own packages are named by their folders, and its root is ".".
type graph map[string][]string

func readGraph(t *testing.T) graph {
	g := graph{}
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case path.Ext(name) != ".go":
			return nil
		}
		imports, err := importsOf(name)
		g[path.Dir(name)] = append(g[path.Dir(name)], imports...)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func isTest(name string) bool { return strings.HasSuffix(name, "_test.go") }

func importsOf(name string) ([]string, error) {
	if isTest(name) {
		return nil, nil
	}
	text, err := fs.ReadFile(root, name)
	if err != nil {
		return nil, err
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
	if err != nil {
		return nil, err
	}
	var imports []string
	for _, spec := range file.Imports {
		imports = append(imports, strings.TrimPrefix(strings.Trim(spec.Path.Value, "\"`"), "doir/"))
	}
	return imports, nil
}

// chains gives each package that one pulls in, with a shortest chain of imports that leads there.
func (g graph) chains(from string) map[string]string {
	chains := map[string]string{from: from}
	for queue := []string{from}; len(queue) > 0; queue = queue[1:] {
		for _, next := range g[queue[0]] {
			if chains[next] == "" {
				chains[next] = chains[queue[0]] + " -> " + next
				queue = append(queue, next)
			}
		}
	}
	delete(chains, from)
	return chains
}

func (g graph) isStandard(name string) bool {
	_, ours := g[name]
	first, _, _ := strings.Cut(name, "/")
	return !ours && !strings.Contains(first, ".")
}

func under(name string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(name+"/", folder+"/") })
}

func TestImportRules(t *testing.T) {
	g := readGraph(t)
	anyOf := func(folders ...string) func(from, to string) bool {
		return func(_, to string) bool { return under(to, folders...) }
	}
	for _, rule := range []struct {
		name    string
		folders []string
		forbids func(from, to string) bool
	}{
		{"the run-time library stands alone", []string{"internal/rt"},
			func(_, to string) bool { return to == "flag" || !under(to, "internal/rt") && !g.isStandard(to) }},
		{"the base knows no stage", []string{"internal/base"},
			anyOf("internal/front", "internal/core", "internal/fold", "internal/back")},
		{"the core knows no pass and no back end", []string{"internal/core"},
			anyOf("internal/front/check", "internal/fold", "internal/back")},
		{"no back end knows another", []string{"internal/back"},
			// Folding evaluates on the walker, so what uses the folder pulls that in; only a direct import counts.
			func(from, to string) bool {
				return under(to, "internal/back") && backEnd(from) != backEnd(to) && slices.Contains(g[from], to)
			}},
		{"the small public packages leave out the evaluator", []string{"lexer", "parser", "types"},
			anyOf("interp", "internal/front/check", "internal/core", "internal/fold", "internal/back", "internal/rt/value")},
		{"no stage knows the command line", []string{"internal/base", "internal/front", "internal/core", "internal/fold", "internal/back", "internal/load"},
			anyOf("internal/cli", "interp")},
		{"the product leaves out what is for tests", []string{".", "interp", "intrinsics", "lexer", "parser", "types"},
			anyOf("internal/testing", "testing")},
	} {
		t.Run(rule.name, func(t *testing.T) {
			for _, folder := range rule.folders {
				for _, from := range g.packagesUnder(t, folder) {
					for to, chain := range g.chains(from) {
						if rule.forbids(from, to) {
							t.Error(chain)
						}
					}
				}
			}
		})
	}
}

// packagesUnder fails on an empty folder, so that a move cannot leave a rule with nothing to hold.
func (g graph) packagesUnder(t *testing.T, folder string) []string {
	found := slices.DeleteFunc(slices.Sorted(maps.Keys(g)), func(name string) bool { return !under(name, folder) })
	if len(found) == 0 {
		t.Errorf("there is no package in %s", folder)
	}
	return found
}

func backEnd(name string) string {
	first, _, _ := strings.Cut(strings.TrimPrefix(name, "internal/back/"), "/")
	return first
}

func TestTheRootOnlyCallsTheCommandLine(t *testing.T) {
	names, err := fs.Glob(root, "*.go")
	if err != nil {
		t.Fatal(err)
	}
	names = slices.DeleteFunc(names, isTest)
	if !slices.Equal(names, []string{"main.go"}) {
		t.Errorf("the root has %v, but should have only main.go and its tests", names)
	}
	g := readGraph(t)
	for _, name := range g["."] {
		if name != "internal/cli" && !g.isStandard(name) {
			t.Errorf("main.go imports %s", name)
		}
	}
}
