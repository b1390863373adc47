package analysis

import (
	"strconv"
	"strings"

	"doir/internal/core"
	"doir/internal/front/check"
	"doir/internal/front/typed/tree"
	"doir/internal/load"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// describeValues gives each variable the outcome of the register that it was lowered to.
func (x *typedIndexer) describeValues(loaded *load.Result, heard *record, folded folding) {
	meanings := map[*tree.Var][]check.Meaning{}
	for _, register := range loaded.Registers {
		if register.Var != nil {
			meanings[register.Var] = append(meanings[register.Var], heard.meanings[*register.Name]...)
		}
	}
	for _, v := range loaded.Typed.Vars {
		switch symbol := x.symbols[v]; {
		case symbol == nil || symbol.Kind == Parameter:
		case v.Assigned:
			symbol.Reason = "it is assigned to, so it has no one value"
		case folded.program == nil:
			symbol.Reason = hasErrors
		case len(meanings[v]) > 0:
			symbol.Value, symbol.Reason = folded.outcome(meanings[v], func(n *core.Node) string {
				return abridge(folded.showTyped(v.Type, n.Type, n.Cells))
			})
			symbol.Folded = symbol.Value != "" && !x.spellsOut(symbol, v)
			if symbol.Reason == "it is a parameter" {
				symbol.Reason = "it is a parameter's value"
			}
		}
	}
}

// spellsOut reports whether a variable's declaration is just its value, as it is shown or as any one literal.
func (x *typedIndexer) spellsOut(symbol *Symbol, v *tree.Var) bool {
	declaration := x.Text[symbol.At.End:max(x.rangeOf(v.Scope).Start, symbol.At.End)]
	_, initial, _ := strings.Cut(declaration, "=")
	initial = strings.TrimSpace(initial)
	if _, err := strconv.ParseFloat(initial, 64); err == nil || initial == symbol.Value {
		return true
	}
	return strings.HasPrefix(initial, `"`) && strings.Count(initial, `"`) == 2 && strings.HasSuffix(initial, `"`)
}

// showTyped spells a lowered constant as the typed language would.
func (f folding) showTyped(t *tree.Type, lowered *types.Type, cells []value.Cell) string {
	if lowered.Kind() == types.KindUnion {
		lowered, cells = value.Held(lowered, cells)
	}
	if lowered == types.Void {
		return "nil"
	}
	switch t = heldMember(t, lowered); t.Kind {
	case tree.KindBool:
		return strconv.FormatBool(cells[0].Word != 0)
	case tree.KindEnum:
		if variants := t.Enum.Variants; cells[0].Word < uint64(len(variants)) {
			return t.Enum.Name + "." + variants[cells[0].Word].Name
		}
	case tree.KindTuple:
		var parts []string
		for i, field := range lowered.Fields()[:min(len(t.Parts), len(lowered.Fields()))] {
			parts = append(parts, abridge(f.showTyped(t.Parts[i], field.Type, value.Member(field, cells))))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return f.showCells(lowered, cells)
}

// heldMember gives the member of a sum that a lowered type stands for, or the sum if that is not plain.
func heldMember(t *tree.Type, lowered *types.Type) *tree.Type {
	members := t.Members()
	switch {
	case len(members) == 1:
		return members[0]
	case len(members) == 2 && members[0] == tree.Nil:
		return members[1]
	case len(members) == 2 && members[1] == tree.Nil:
		return members[0]
	case t.Has(tree.Bool) && (lowered == types.I1 || lowered == types.Bool):
		return tree.Bool
	}
	return t
}
