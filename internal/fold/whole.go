package fold

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Whole is what is left of a program once all of it is folded.
type Whole struct {
	Program *core.Program
	Top     *core.Body
	// Funcs are those that can still be reached, in source order. An `intrinsic` one has no body.
	Funcs  []*core.Func
	Bodies map[*core.Func]*core.Body
	// Definitions are kept, with their folded values, if the program is a library.
	Definitions []core.Definition
	// Evaluated lists the calls of functions that were replaced by their results.
	Evaluated []source.Span
	// Setbacks say why calls on known arguments stayed.
	Setbacks map[*core.Node]*Setback
}

// All folds every part of a program that can be reached.
func All(program *core.Program, options Options) *Whole {
	f := New(program, options)
	whole := &Whole{Program: program, Bodies: f.bodies}
	var values []*core.Node
	if options.Purpose == ForText && isLibrary(program) {
		whole.Definitions = slices.DeleteFunc(slices.Clone(program.Definitions), func(d core.Definition) bool { return isScratch(program, d) })
		for _, definition := range whole.Definitions {
			values = append(values, definition.Value)
		}
	}
	whole.Top = f.fold(nil, program.Top, values)
	search := newSearch(program)
	for i, n := range values {
		if whole.Definitions[i].Value = n; n != nil && n.IsConst() {
			search.constant(n.Type, n.Cells)
		}
	}
	search.function(program.Main)
	search.from(whole.Top, f.body)
	whole.Funcs, whole.Setbacks, whole.Evaluated = search.funcs, f.evaluator.setbacks, f.evaluator.evaluated
	slices.SortFunc(whole.Funcs, func(a, b *core.Func) int {
		return cmp.Or(cmp.Compare(a.At.Start, b.At.Start), cmp.Compare(a.Index, b.Index))
	})
	return whole
}

// isLibrary reports whether a program has neither `main` nor a top-level effect.
func isLibrary(program *core.Program) bool {
	search := newSearch(program)
	search.from(program.Top, func(f *core.Func) *core.Body { return f.Body })
	return !program.DefinesMain && !search.world
}

// isScratch reports whether a definition is a run-time register that an earlier fold added, and so no part of a library.
func isScratch(program *core.Program, d core.Definition) bool {
	return d.Value != nil && !d.Value.IsConst() && strings.HasPrefix(program.Symbols.Text(d.Binding.Name.Symbol), core.HelperPrefix)
}

// NeedsIntrinsics reports whether a program defines an `intrinsic` that no built-in implements.
func NeedsIntrinsics(program *core.Program) bool {
	return slices.ContainsFunc(program.Funcs, isMissing)
}

func isMissing(f *core.Func) bool { return f.Modifiers.Has(syntax.Intrinsic) && f.Host == nil }

// ReportIntrinsics logs an error for each call of an `intrinsic` that has no implementation.
func (w *Whole) ReportIntrinsics(log *diag.Log) {
	report := func(n *core.Node) {
		if n.Op != core.Call || !isMissing(n.Func) {
			return
		}
		d := diag.Diagnostic{
			At:      n.At,
			Message: fmt.Sprintf("the intrinsic `%s` has no implementation", n.Func.Name),
			Help:    "an `intrinsic` binds to the built-in of its name, and there is none",
			Notes:   []diag.Note{{At: n.Func.At, Message: "it is declared here"}},
		}
		for site := n.Via; site != nil; site = site.Parent {
			d.Calls = append(d.Calls, diag.CallNote(site.Call))
		}
		log.Add(d)
	}
	core.Walk(w.Top.Nodes, report)
	for _, f := range w.Funcs {
		if body := w.Bodies[f]; body != nil {
			core.Walk(body.Nodes, report)
		}
	}
}

// search finds the functions that code can reach, by calls or through constants.
type search struct {
	program *core.Program
	funcs   []*core.Func
	seen    map[*core.Func]bool
	statics map[value.Static]bool
	// world says that some of the code has an effect on the outside.
	world bool
}

func newSearch(program *core.Program) *search {
	return &search{program: program, seen: map[*core.Func]bool{}, statics: map[value.Static]bool{}}
}

func (s *search) from(top *core.Body, bodyOf func(*core.Func) *core.Body) {
	core.Walk(top.Nodes, s.node)
	for i := 0; i < len(s.funcs); i++ {
		if body := bodyOf(s.funcs[i]); body != nil {
			core.Walk(body.Nodes, s.node)
		}
	}
}

func (s *search) function(f *core.Func) {
	if f != nil && !s.seen[f] {
		s.seen[f], s.funcs = true, append(s.funcs, f)
	}
}

func (s *search) node(n *core.Node) {
	if n.Op == core.Call {
		s.function(n.Func)
		s.world = s.world || isMissing(n.Func) || n.Func.Host != nil && n.Func.Host.Effects.Has(core.World)
	} else if n.Builtin != nil {
		s.world = s.world || core.EffectsOf(n).Has(core.World)
	}
	for _, arg := range n.Args {
		if arg.IsConst() {
			s.constant(arg.Type, arg.Cells)
		}
	}
}

var leadingToFunctions = append([]types.Kind{types.KindFunc}, value.Referring...)

func (s *search) constant(t *types.Type, cells []value.Cell) {
	if !t.Holds(leadingToFunctions...) {
		return
	}
	var pending []value.Static
	visit := func(t *types.Type, c *value.Cell) {
		if t.Kind() == types.KindFunc {
			if c.Word != 0 {
				s.function(s.program.FuncOf(*c))
			}
		} else if static, ok := value.StaticOf(t, *c); ok && !s.statics[static] {
			s.statics[static], pending = true, append(pending, static)
		}
	}
	value.Scalars(t, cells, leadingToFunctions, visit)
	for i := 0; i < len(pending); i++ {
		pending[i].Scalars(leadingToFunctions, visit)
	}
}
