package flow_test

import (
	"fmt"
	"strings"
	"testing"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/testing/programtest"
	"doir/internal/testing/snapshot"
)

// describer says what an analysis found out about a node, or "" for nothing.
type describer func(*core.Node) string

// testAnalysis holds the cases of a file to what an analysis says of each named register in each function.
func testAnalysis(t *testing.T, file string, analyse func(*core.Program, *core.Func) describer) {
	snapshot.Run(t, "testdata/"+file, func(_ *testing.T, c *programtest.Case, program *core.Program) string {
		return snapshot.EachFunc(c, program, func(f *core.Func) string {
			var text strings.Builder
			describe := analyse(program, f)
			line := func(n *core.Node) {
				name, found := program.Symbols.Text(n.Name), describe(n)
				if name != "" && name != "_" && found != "" {
					fmt.Fprintf(&text, "%s: %s\n", name, found)
				}
			}
			core.Walk(f.Body.Params, line)
			core.Walk(f.Body.Nodes, line)
			return text.String()
		})
	})
}

func TestUses(t *testing.T) {
	testAnalysis(t, "uses.doir", func(_ *core.Program, f *core.Func) describer {
		uses := flow.Uses(f.Body)
		return func(n *core.Node) string { return fmt.Sprint(uses[n.ID]) }
	})
}

func TestBoundaries(t *testing.T) {
	testAnalysis(t, "boundaries.doir", func(program *core.Program, _ *core.Func) describer {
		names := func(list []*core.Node) (texts []string) {
			for _, n := range list {
				texts = append(texts, program.Symbols.Text(n.Name))
			}
			return texts
		}
		return func(n *core.Node) string {
			if !n.IsRegion() {
				return ""
			}
			b := flow.BoundaryOf(n)
			return fmt.Sprintf("inputs %v, exits %d, outer memory %v", names(b.Inputs), len(b.Exits), names(b.OuterAllocs))
		}
	})
}

func TestEscapes(t *testing.T) {
	words := map[flow.Exposure]string{flow.Variable: "variable", flow.Indexed: "indexed", flow.Escaped: "escaped"}
	testAnalysis(t, "escapes.doir", func(_ *core.Program, f *core.Func) describer {
		escapes := flow.EscapesIn(f.Body.Nodes)
		return func(n *core.Node) string {
			if n.Op != core.StackAlloc {
				return ""
			}
			return words[escapes[n]]
		}
	})
}

func TestTailCalls(t *testing.T) {
	testAnalysis(t, "tail_calls.doir", func(_ *core.Program, f *core.Func) describer {
		tails := flow.TailCalls(f, f.Body.Nodes)
		return func(n *core.Node) string {
			switch {
			case n.Op != core.Call && n.Op != core.CallValue:
				return ""
			case n.Tail:
				return "tail, and marked"
			case tails[n]:
				return "tail"
			}
			return "not tail"
		}
	})
}

func TestSummaries(t *testing.T) {
	testAnalysis(t, "effects.doir", func(*core.Program, *core.Func) describer {
		summaries := flow.Summaries{}
		return func(n *core.Node) string {
			if n.Op != core.Call && n.Op != core.CallValue {
				return ""
			}
			return effectNames(summaries.Of(n))
		}
	})
}

func effectNames(effects core.Effects) string {
	var names []string
	for bit, name := range []string{"faults", "reads", "writes", "frees", "allocates", "world"} {
		if effects.Has(core.Faults << bit) {
			names = append(names, name)
		}
	}
	return fmt.Sprint(names)
}
