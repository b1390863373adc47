package flow_test

import (
	"slices"
	"strings"
	"testing"

	"doir/internal/core"
	"doir/internal/core/flow"
)

// components gives the components of a graph whose functions are letters. The edge "ab" says that a calls b.
func components(roots, edges string) string {
	funcs, callees := map[rune]*core.Func{}, map[*core.Func][]*core.Func{}
	named := func(letters string) (list []*core.Func) {
		for _, letter := range letters {
			if funcs[letter] == nil {
				funcs[letter] = &core.Func{Name: string(letter)}
			}
			list = append(list, funcs[letter])
		}
		return list
	}
	for _, edge := range strings.Fields(edges) {
		ends := named(edge)
		callees[ends[0]] = append(callees[ends[0]], ends[1])
	}
	var found []string
	flow.Components(named(roots), func(f *core.Func) []*core.Func { return callees[f] }, func(component []*core.Func) {
		var names []string
		for _, f := range component {
			names = append(names, f.Name)
		}
		slices.Sort(names)
		found = append(found, strings.Join(names, ""))
	})
	return strings.Join(found, " ")
}

func TestComponents(t *testing.T) {
	for _, c := range []struct{ name, roots, edges, want string }{
		{"callees come first", "a", "ab bc", "c b a"},
		{"a shared callee comes once", "a", "ab ac bd cd", "d b c a"},
		{"a function that calls itself", "a", "aa", "a"},
		{"a cycle and its callee", "a", "ab bc ca cd", "d abc"},
		{"cycles with a common member", "a", "ab ba ac cb", "abc"},
		{"one cycle calls another", "a", "ab ba bc cd dc", "cd ab"},
		{"a call of a finished function joins nothing", "a", "ab ac cb cd dc", "b cd a"},
		{"a root that was already visited", "abc", "ab cb", "b a c"},
		{"what no root calls", "a", "ba", "a"},
	} {
		got := components(c.roots, c.edges)
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
