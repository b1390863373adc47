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
	// Unexpanded holds the `inline` calls that met a limit, with Options.Explains.
	Unexpanded map[source.Span]bool

	folder *Folder
	// values are those of the Definitions while they are being folded.
	values []*core.Node
}

// All folds every part of a program that can be reached. Unless it is a library, nothing else may call its functions.
func All(program *core.Program, options Options) *Whole {
	f := New(program, options)
	whole := &Whole{Program: program, Unexpanded: f.unexpanded, folder: f}
	if options.Purpose == ForText && isLibrary(program) {
		whole.Definitions = slices.DeleteFunc(slices.Clone(program.Definitions), func(d core.Definition) bool { return isScratch(program, d) })
		whole.values = valuesOf(whole.Definitions)
		dropUnreached(whole.values, program.Top)
	}
	whole.Top = f.fold(nil, program.Top, whole.values)
	if !options.NoComptime {
		f.foldAcross(whole)
	}
	for i, n := range whole.values {
		whole.Definitions[i].Value = n
	}
	whole.Funcs = whole.search(f.body).funcs
	whole.Bodies, whole.Setbacks, whole.Evaluated = f.bodies, f.evaluator.setbacks, f.evaluator.evaluated
	slices.SortFunc(whole.Funcs, func(a, b *core.Func) int {
		return cmp.Or(cmp.Compare(a.At.Start, b.At.Start), cmp.Compare(a.Index, b.Index))
	})
	return whole
}

func valuesOf(definitions []core.Definition) (values []*core.Node) {
	for _, definition := range definitions {
		values = append(values, definition.Value)
	}
	return values
}

// dropUnreached clears the registers that the checker has cut from a body, since nothing gets past the code above them.
func dropUnreached(values []*core.Node, body *core.Body) {
	present := map[*core.Node]bool{}
	core.Walk(body.Nodes, func(n *core.Node) { present[n] = true })
	for i, n := range values {
		if n != nil && !n.IsConst() && !present[n] {
			values[i] = nil
		}
	}
}

// search finds what can be reached as the program stands.
func (w *Whole) search(bodyOf func(*core.Func) *core.Body) *search {
	search := newSearch(w.Program)
	search.entries(w.values)
	search.from(w.Top, bodyOf)
	return search
}

// isLibrary reports whether a program has neither `main` nor a top-level effect.
func isLibrary(program *core.Program) bool {
	search := newSearch(program)
	search.from(program.Top, func(f *core.Func) *core.Body { return f.Body })
	return !program.DefinesMain && !search.world
}

// isScratch reports whether a definition is a run-time register that an earlier fold added, and so no part of a library.
func isScratch(program *core.Program, d core.Definition) bool {
	return d.Value != nil && !d.Value.IsConst() && isHelper(program, d.Binding.Name.Symbol)
}

// isHelper reports whether an earlier fold made a name up.
func isHelper(program *core.Program, name syntax.Symbol) bool {
	return strings.HasPrefix(program.Symbols.Text(name), core.HelperPrefix)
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
	// open holds those whose callers are not known: the ways in, and any that is used as a value.
	open map[*core.Func]bool
	// size counts the nodes of the code.
	size int
	// world says that some of the code has an effect on the outside.
	world bool
}

func newSearch(program *core.Program) *search {
	return &search{program: program, seen: map[*core.Func]bool{}, open: map[*core.Func]bool{}, statics: map[value.Static]bool{}}
}

// entries starts from `main`, and from the values of a library's definitions.
func (s *search) entries(values []*core.Node) {
	for _, n := range values {
		if n != nil && n.IsConst() {
			s.constant(n.Type, n.Cells)
		}
	}
	if main := s.program.Main; main != nil {
		s.openFunction(main)
	}
}

func (s *search) openFunction(f *core.Func) {
	s.open[f] = true
	s.function(f)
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
	if !s.seen[f] {
		s.seen[f], s.funcs = true, append(s.funcs, f)
	}
}

func (s *search) node(n *core.Node) {
	s.size++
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
				s.openFunction(s.program.FuncOf(*c))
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
