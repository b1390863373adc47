package gogen

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"doir/internal/back/gogen/built"
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/types"
)

// writer writes one function.
type writer struct {
	*generator
	// source is nil for the top level.
	source  *core.Func
	body    *core.Body
	escapes flow.Escapes
	// notes go by ID. Note 0 stands for the function.
	notes []note

	code   []statement
	indent int
	// at is the line of the node that is being written, and names counts the variables and labels so far.
	at    built.Line
	names int
	// ownFile, if set, is what Go is told in place of the source's files.
	ownFile string

	open    []*region
	closure *closure
	// jumps are the calls that go back to start.
	jumps []*core.Node
	start *label
	// located goes by the pointer, and holds only what the current list of nodes has tested.
	located map[string]located
	// frame is a guess at the size of its Go frame, once that is needed.
	frame uint64
}

// note is what is known of one node.
type note struct {
	// name is a Go expression for its value, which has no effect and costs nothing to repeat.
	name   string
	place  *place
	region *region
	// isRaw marks a float that may be a NaN with other bits than it should have, or a variable that holds such.
	isRaw bool
	// ownsMemory marks a frame whose stack memory has to end with it, and isRethrown a Try that is a throw's origin.
	ownsMemory, isRethrown bool
}

// statement is one line of Go.
type statement struct {
	text   string
	indent int
	line   built.Line
	// cold, if set, is the line of the text from coldMark on.
	cold built.Line
	// defines is the variable that it declares, if Go might find that unused.
	defines string
}

const coldMark = "\x00"

func (g *generator) function(f *core.Func, body *core.Body) []byte {
	w := &writer{generator: g, source: f, body: body, escapes: flow.EscapesIn(body.Nodes), notes: make([]note, body.Count)}
	w.takeNotes()
	w.at = built.Line{File: fileName(""), Number: 1}
	name, result := "top", types.Void
	if f != nil {
		name, result, w.at = g.bodyName(f), f.Result, g.lineOf(&core.Node{At: f.At})
	} else if len(body.Nodes) > 0 {
		w.at = g.lineOf(body.Nodes[0])
	}
	if body.Count > g.mostWithLines {
		// fileName gives no user's file such a name.
		w.ownFile = name + "$"
	}
	params := []string{"depth uint64"}
	for _, param := range body.Params {
		if w.notes[param.ID].name = w.nameFor(param); hasValue(param.Type) {
			params = append(params, w.name(param)+" "+w.goType(param.Type))
		}
	}
	results := ""
	if hasValue(result) {
		results = "(result " + w.goType(result) + ") "
	}
	w.begin("func %s(%s) %s{", name, strings.Join(params, ", "), results)
	w.watchStack()
	w.wholeBody()
	if hasValue(result) {
		w.say("return")
	}
	w.end("}")
	return w.text()
}

func (w *writer) takeNotes() {
	core.Walk(w.body.Nodes, func(n *core.Node) {
		switch {
		case n.Op == core.StackAlloc && w.escapes[n] == flow.Escaped:
			w.ownerOf(n).ownsMemory = true
		case n.Op == core.Throw && n.Args[1].Op == core.Try:
			w.notes[n.Args[1].ID].isRethrown = true
		case isJump(n, w.source):
			w.jumps = append(w.jumps, n)
		}
	})
	w.findRawFloats()
}

func (w *writer) ownerOf(alloc *core.Node) *note {
	if alloc.Target == nil {
		return &w.notes[0]
	}
	return &w.notes[alloc.Target.ID]
}

// writing adds a node's statements.
type writing func(*writer, *core.Node)

// writings has one for each operation that a list of nodes can hold.
var writings [core.OpCount]writing

// The table refers to functions that use it, so as an initialiser it would be a cycle.
func init() {
	define := func(write writing, ops ...core.Op) {
		for _, op := range ops {
			writings[op] = write
		}
	}
	// Whatever uses a copy looks through it, and spells a constant on the spot.
	define(func(*writer, *core.Node) {}, core.Copy, core.Const)
	define((*writer).convert, core.Convert)
	define((*writer).make, core.Make)
	define((*writer).region, core.Block, core.If, core.Loop, core.Switch, core.Try)
	define((*writer).throw, core.Throw)
	define((*writer).exit, core.Exit)
	define((*writer).leave, core.Return)
	define((*writer).call, core.Call, core.CallValue)
	define((*writer).member, core.Member)
	define((*writer).allocate, core.StackAlloc, core.HeapAlloc)
	define((*writer).memory, core.MemberPointer, core.Load, core.Store, core.Offset, core.IsNull)
	define((*writer).union, core.UnionIs, core.UnionGet)
	define((*writer).listAccess, core.ListLength, core.ListGet, core.ListSet)
	define((*writer).number,
		core.Add, core.Subtract, core.Multiply, core.Divide, core.Remainder, core.Min, core.Max, core.Negate, core.Abs, core.Sqrt,
		core.And, core.Or, core.Xor, core.Not, core.ShiftLeft, core.ShiftRight,
		core.Less, core.LessEqual, core.Greater, core.GreaterEqual, core.Equal, core.NotEqual, core.Cast)
	define((*writer).builtin, core.Native)
}

// list reports whether control can run off its end.
func (w *writer) list(nodes []*core.Node) bool {
	w.located = map[string]located{}
	for _, n := range nodes {
		if n.At.Start != 0 {
			w.at = w.lineOf(n)
		}
		if writings[n.Op](w, n); !keepsLocated(n) {
			clear(w.located)
		}
		if n.Type == types.Never && (n.Op == core.Call || n.Op == core.CallValue || n.Op == core.Native) && !isJump(n, w.source) {
			w.fail(n, "", "fault.CameBack()")
		}
	}
	return !core.Diverges(nodes)
}

func (w *writer) say(format string, args ...any) {
	w.code = append(w.code, statement{text: fmt.Sprintf(format, args...), indent: w.indent, line: w.at})
}

func (w *writer) sayAll(statements []string) {
	if len(statements) > 0 {
		w.say("%s", strings.Join(statements, "; "))
	}
}

func (w *writer) last() *statement { return &w.code[len(w.code)-1] }

func (w *writer) begin(format string, args ...any) {
	w.say(format, args...)
	w.indent++
}

func (w *writer) end(text string) {
	w.indent--
	w.say("%s", text)
}

// faultsAt makes the last statement the site of a node. If it has a coldMark, only the rest is.
func (w *writer) faultsAt(n *core.Node) {
	if last := w.last(); strings.Contains(last.text, coldMark) {
		last.cold = w.site(n, true)
	} else {
		last.line = w.site(n, false)
	}
}

// fail faults if a condition holds, or always if that is empty.
func (w *writer) fail(n *core.Node, condition, fault string) {
	if condition == "" {
		w.say("%spanic(%s)", coldMark, fault)
	} else {
		w.say("if %s { %spanic(%s) }", condition, coldMark, fault)
	}
	w.faultsAt(n)
}

func (w *writer) fresh(prefix string) string {
	w.names++
	return fmt.Sprint(prefix, w.names)
}

func (w *writer) nameFor(n *core.Node) string {
	if n.Name == 0 {
		return w.fresh("v")
	}
	return w.fresh("v") + identifier(w.Symbols.Text(n.Name))
}

// bind declares a variable with a value.
func (w *writer) bind(name, expression string) string {
	w.say("%s := %s", name, expression)
	w.last().defines = name
	return name
}

func (w *writer) temporary(expression string) string { return w.bind(w.fresh("v"), expression) }

// define gives a node its value.
func (w *writer) define(n *core.Node, format string, args ...any) {
	if hasValue(n.Type) {
		w.notes[n.ID].name = w.bind(w.nameFor(n), fmt.Sprintf(format, args...))
	}
}

// reserve gives a node a zero variable, to be assigned later.
func (w *writer) reserve(n *core.Node, t *types.Type) string {
	if !hasValue(t) {
		return ""
	}
	name := w.nameFor(n)
	w.say("var %[1]s %[2]s; _ = %[1]s", name, w.goType(t))
	w.notes[n.ID].name = name
	return name
}

// variableName also matches a whole string, so as to skip what looks like a name in one.
var variableName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bv[0-9]\w*|"(?:[^"\\]|\\.)*"`) })

func (w *writer) text() (text []byte) {
	const deepestIndent = 16
	mentions := map[string]int{}
	for _, s := range w.code {
		for _, name := range variableName().FindAllString(s.text, -1) {
			mentions[name]++
		}
	}
	for i, s := range w.code {
		if s.defines != "" && mentions[s.defines] == 1 {
			s.text += "; _ = " + s.defines
		}
		if w.ownFile != "" {
			s.text, s.line = strings.Replace(s.text, coldMark, "", 1), built.Line{File: w.ownFile, Number: 1}
		} else if s.cold != (built.Line{}) {
			s.text = strings.Replace(s.text, coldMark, "/*"+directive(s.cold)+"*/", 1)
		}
		if w.ownFile == "" || i == 0 {
			text = fmt.Appendf(text, "//%s\n", directive(s.line))
		}
		text = fmt.Appendf(text, "%s%s\n", strings.Repeat("\t", min(s.indent, deepestIndent)), s.text)
	}
	return append(text, '\n')
}
