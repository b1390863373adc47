package interp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// Function is a function that Instance.Call can call. Its types are spelled as diagnostics spell them.
type Function struct {
	Name   string
	Params []string
	Result string
}

// Functions lists the functions that Instance.Call can call, sorted by name. For the typed language, those are the ones that its author wrote.
func (p *Program) Functions() []Function {
	var all []Function
	names := maps.Keys(p.definitions())
	if p.typedFunctions != nil {
		names = maps.Keys(p.typedFunctions)
	}
	for _, name := range slices.Sorted(names) {
		if f, err := p.function(name); err == nil {
			listed := Function{Name: name, Result: f.Result.String()}
			for _, param := range f.Params {
				listed.Params = append(listed.Params, param.String())
			}
			all = append(all, listed)
		}
	}
	return all
}

// UnmatchedIntrinsics lists the names in Options.Intrinsics that implement none of the program's definitions, sorted.
func (p *Program) UnmatchedIntrinsics() []string { return slices.Clone(p.unmatched) }

func unmatchedIntrinsics(program *core.Program, offered map[string]Intrinsic) []string {
	left := maps.Clone(offered)
	for _, f := range program.Funcs {
		if f.Host != nil {
			delete(left, f.Name)
		}
	}
	return slices.Sorted(maps.Keys(left))
}

func (p *Program) function(name string) (*core.Func, error) {
	definition, defined := p.definitions()[cmp.Or(p.typedFunctions[name], name)]
	switch n := definition.Value; {
	case !defined:
		return nil, fmt.Errorf("`%s` is not defined at the top level of %s", name, p.name)
	case n == nil || !n.IsConst() || n.Type.Kind() != types.KindFunc || n.Cells[0].Word == 0:
		return nil, fmt.Errorf("`%s` is not a function, or is a generic one", name)
	default:
		return p.core.FuncOf(n.Cells[0]), nil
	}
}

func (p *Program) indexDefinitions() map[string]core.Definition {
	p.names.Lock()
	defer p.names.Unlock()
	byName := make(map[string]core.Definition, len(p.core.Definitions))
	for _, definition := range p.core.Definitions {
		if definition.Imported {
			continue
		}
		byName[p.core.Symbols.Text(definition.Binding.Name.Symbol)] = definition
	}
	return byName
}
