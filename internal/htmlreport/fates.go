package htmlreport

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/analysis"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/rt/types"
)

// fate is what became of a line. One that has several, for its parts or for its copies, takes the last in this list.
type fate uint8

const (
	noCode fate = iota
	unreached
	// passed is for a line that was reached, but only hands a value on.
	passed
	unneeded
	// ranWithin is for a line of a function or a region that was run, which need not have taken every branch.
	ranWithin
	workedOut
	stays
)

// outcome is all that the page says of a line of the source.
type outcome struct {
	fate fate
	// values are those of its expressions that were worked out, in order. None holds another.
	values []*values
	reason reason
}

// values are the different ones that an expression was worked out to.
type values struct {
	at    source.Span
	shown []string
	// more says that there are too many to show, and partly that some copy of the expression has no known value.
	more, partly bool
}

const mostValues = 4

// judge settles the outcome of each line.
type judge struct {
	program  *core.Program
	code     *code
	outcomes map[line]*outcome
	values   map[source.Span]*values
	// unknown holds the places of the expressions of which some copy has no known value, and branches those of the branches that the checker kept.
	unknown, branches map[source.Span]bool
	// ran holds the functions that compile time may have called.
	ran map[*core.Func]bool
	// unread are those of ran whose lines have yet to be marked.
	unread []*core.Func
}

func (r *Report) fates(files []*source.File) map[line]*outcome {
	j := &judge{
		program: r.loaded.Core, code: r.readCode(files), outcomes: map[line]*outcome{},
		values: map[source.Span]*values{}, ran: map[*core.Func]bool{},
		unknown: map[source.Span]bool{}, branches: branchesOf(r.loaded.Core),
	}
	for _, at := range j.code.statements {
		j.raise(at, unreached)
	}
	j.explainAll(r.first)
	for _, b := range r.checked.bound {
		j.bound(b)
	}
	for _, events := range [][]fold.Event{r.checked.events, r.Journal.Events} {
		for i := range events {
			j.event(&events[i])
		}
	}
	for i := 0; i < len(j.unread); i++ {
		core.Walk(j.unread[i].Body.Nodes, j.ranWithin)
	}
	for _, f := range j.program.Funcs {
		if f.Body != nil {
			j.jumps(f.Body.Nodes, true)
		}
	}
	for _, links := range r.last.links {
		for _, l := range links {
			j.linked(l)
		}
	}
	j.placeValues()
	return j.outcomes
}

func (j *judge) outcomeOf(l line) *outcome {
	if j.outcomes[l] == nil {
		j.outcomes[l] = &outcome{}
	}
	return j.outcomes[l]
}

// outcomeAt gives one that belongs to no line if the user did not write the span.
func (j *judge) outcomeAt(at source.Span) *outcome {
	if l, written := lineOf(j.program.Files, at); written {
		return j.outcomeOf(l)
	}
	return &outcome{}
}

func (j *judge) raise(at source.Span, to fate) {
	o := j.outcomeAt(at)
	o.fate = max(o.fate, to)
}

func (j *judge) linked(l link) {
	switch o := j.outcomeOf(l.line); l.relation {
	case performs, expands:
		o.fate = stays
	case holdsResult:
		o.fate = max(o.fate, workedOut)
	case defines:
		if o.fate == unreached || o.fate == unneeded {
			o.fate = passed
		}
	}
}

// jumps is for the tail calls that may have become jumps before folding began, so that the journal never heard of them.
// One that follows code that was reached is not said to be unreached.
func (j *judge) jumps(list []*core.Node, reached bool) {
	jumped := false
	for _, n := range list {
		jumped = n.IsReturnCall() || n.Op == core.Call && n.Func.Specialised || jumped && n.Op == core.Return
		at := placeOf(j.program.Files, n)
		if jumped && reached {
			j.raise(at, passed)
			// The checker puts a `return` of the call's result at the call's own place.
			if next, ok := j.code.following[at]; ok && j.isReturn(next) {
				j.raise(next, passed)
			}
		}
		reached = j.outcomeAt(at).fate != unreached
		for i := range n.ArmCount() {
			j.jumps(n.Arms[i], reached)
		}
	}
}

func (j *judge) isReturn(statement source.Span) bool {
	file := j.program.Files.File(statement.Start)
	return file != nil && strings.HasPrefix(file.Slice(statement), "return")
}

func branchesOf(program *core.Program) map[source.Span]bool {
	branches := map[source.Span]bool{}
	note := func(n *core.Node) {
		if n.Op == core.If || n.Op == core.Switch {
			branches[n.At] = true
		}
	}
	core.Walk(program.Top.Nodes, note)
	for _, f := range program.Funcs {
		if f.Body != nil {
			core.Walk(f.Body.Nodes, note)
		}
	}
	return branches
}

// bound is for a name that the checker bound. It decides some branches, and works out calls on
// untyped constants and on types, without leaving a node or running one.
func (j *judge) bound(b binding) {
	if at, isIf := j.code.ifs[b.name.At]; isIf && !j.branches[at] {
		j.raise(at, workedOut)
	}
	at, isCall := j.code.calls[b.name.At]
	switch {
	case !isCall || b.Node != nil && !b.Node.IsConst():
		return
	case b.Type == types.Void:
		j.raise(at, passed)
		return
	case b.Value != "":
		j.addValue(at, b.Value)
	case b.Node != nil:
		j.addValue(at, analysis.Show(j.program, b.Node, nil))
	}
	j.raise(at, workedOut)
}

func (j *judge) event(e *fold.Event) {
	n := &e.Node
	at := placeOf(j.program.Files, n)
	handsOn := n.Op == core.Copy || n.Op == core.Exit || n.Op == core.Return || n.Op == core.Block && !n.Frame || n.Op == core.Convert
	switch {
	case e.Steps > 0 || e.Decided && at == n.At || e.Value != nil && !handsOn:
		j.raise(at, workedOut)
	case handsOn:
		j.raise(at, passed)
	default:
		j.raise(at, unneeded)
	}
	if e.Steps > 0 {
		core.Walk([]*core.Node{n}, j.ranWithin)
	} else if e.Ran {
		j.ranWithin(n)
	}
	// An undecided branch is a constant where the others have been sent elsewhere, which is not its only value.
	isUndecided := (n.Op == core.If || n.Op == core.Switch) && !e.Decided && !e.Ran
	switch t, gives := j.code.givesValue(n); {
	case gives && (e.Forwarded || isUndecided):
		j.unknown[n.At] = true
	case gives && e.Value != nil && e.Value.Type != types.Void:
		j.addValue(n.At, analysis.Show(j.program, e.Value, t))
	}
}

func (j *judge) ranWithin(n *core.Node) {
	if n.IsConst() {
		return
	}
	j.raise(placeOf(j.program.Files, n), ranWithin)
	if n.Op == core.Call {
		j.mayHaveRun(n.Func)
	}
	for _, arg := range n.Args {
		if arg != nil && arg.IsConst() && arg.Type.Kind() == types.KindFunc && arg.Cells[0].Word != 0 {
			j.mayHaveRun(j.program.FuncOf(arg.Cells[0]))
		}
	}
}

func (j *judge) mayHaveRun(f *core.Func) {
	if !j.ran[f] && f.Body != nil {
		j.ran[f], j.unread = true, append(j.unread, f)
	}
}

func (j *judge) addValue(at source.Span, shown string) {
	if j.values[at] == nil {
		j.values[at] = &values{at: at}
	}
	switch v := j.values[at]; {
	case slices.Contains(v.shown, shown):
	case len(v.shown) == mostValues:
		v.more = true
	default:
		v.shown = append(v.shown, shown)
	}
}

// placeValues gives each line the values of its outermost expressions, but for those that only repeat the text.
func (j *judge) placeValues() {
	var all []*values
	for _, v := range j.values {
		all = append(all, v)
	}
	slices.SortFunc(all, func(a, b *values) int {
		return cmp.Or(cmp.Compare(a.at.Start, b.at.Start), cmp.Compare(b.at.End, a.at.End))
	})
	for _, v := range all {
		o := j.outcomeAt(v.at)
		v.partly = j.unknown[v.at]
		isOutermost := len(o.values) == 0 || o.values[len(o.values)-1].at.End <= v.at.Start
		if isOutermost && v.shown[0] != j.program.Files.File(v.at.Start).Slice(v.at) {
			o.values = append(o.values, v)
		}
	}
}
