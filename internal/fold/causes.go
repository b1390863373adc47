package fold

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// Cause is one way in which knowledge is lost at a node. What stays only because an operand is not known has none.
type Cause struct {
	// Stays says that it keeps the node itself for run time. Any other cause leaves some memory unknown.
	Stays bool
	// Text has a `%s` for the names of the Memory, if there is any.
	Text   string
	Memory []*core.Node
	// Help says what would let folding go further, if anything would.
	Help string
}

// Wording is what Causes needs to know of the source, which the folded program may be several rounds away from.
type Wording struct {
	// Place spells a span of the folded program.
	Place func(source.Span) string
	// MayInline reports whether the source has a direct call, which is not `inline`, for a span of the folded program.
	MayInline func(source.Span) bool
	// Typed says that the source is in the typed language, which has no modifiers.
	Typed bool
}

// Causes finds where a body of a program that was folded with Options.Explains loses knowledge.
func (w *Whole) Causes(body *core.Body, wording Wording) map[*core.Node][]Cause {
	s := &causeSearch{
		Whole: w, Wording: wording, causes: map[*core.Node][]Cause{},
		lastUse: map[*core.Node]int32{}, told: map[topic]bool{},
	}
	core.Walk(body.Nodes, func(n *core.Node) {
		for _, arg := range n.Args {
			s.lastUse[rootOf(arg)] = n.ID
		}
	})
	s.list(body.Nodes)
	return s.causes
}

type causeSearch struct {
	*Whole
	Wording
	causes  map[*core.Node][]Cause
	lastUse map[*core.Node]int32
	// told holds what is said only once in a body, since it would be the same each time.
	told  map[topic]bool
	loops []*openLoop
}

// topic is a built-in with an effect, or memory.
type topic struct {
	effect *core.Builtin
	memory *core.Node
	global string
}

// openLoop is a loop around the node at hand, with the memory from outside that it changes.
type openLoop struct {
	node    *core.Node
	changed []*core.Node
	listed  map[*core.Node]bool
}

// rootOf gives the pointer that another is derived from.
func rootOf(n *core.Node) *core.Node {
	for n.Op == core.MemberPointer || n.Op == core.Offset {
		n = n.Args[0]
	}
	return n
}

func (s *causeSearch) add(n *core.Node, cause Cause) { s.causes[n] = append(s.causes[n], cause) }

func (s *causeSearch) isNews(t topic) bool {
	told := s.told[t]
	s.told[t] = true
	return !told
}

// advise gives help that takes a modifier.
func (s *causeSearch) advise(help string) string {
	if s.Typed {
		return ""
	}
	return help
}

func (s *causeSearch) list(nodes []*core.Node) {
	for _, n := range nodes {
		if n.Op == core.Loop {
			s.loop(n)
			continue
		}
		for i := range n.ArmCount() {
			s.list(n.Arms[i])
		}
		if !n.IsRegion() {
			s.operation(n)
			s.lostMemory(n)
			s.noteChange(n)
		}
	}
}

func (s *causeSearch) loop(n *core.Node) {
	open := &openLoop{node: n, listed: map[*core.Node]bool{}}
	s.loops = append(s.loops, open)
	s.list(n.Body())
	s.loops = s.loops[:len(s.loops)-1]
	if setback := s.Setbacks[n]; setback != nil {
		s.setback(n, setback)
	}
	if len(open.changed) > 0 && !s.folder.options.NoComptime {
		s.add(n, Cause{Text: "the loop changes %s", Memory: open.changed})
	}
}

// noteChange tells the loops around a node of the memory that it changes, if the body itself allocates that.
func (s *causeSearch) noteChange(n *core.Node) {
	changes := n.Op == core.Store || n.Builtin != nil && len(n.Args) > 0 && core.EffectsOf(n).Has(core.Writes) && !core.EffectsOf(n).Has(core.Frees)
	if !changes {
		return
	}
	memory := rootOf(n.Args[0])
	if !s.startsKnown(memory) {
		return
	}
	for _, open := range slices.Backward(s.loops) {
		if open.node.ID < memory.ID || open.listed[memory] {
			break
		}
		open.listed[memory], open.changed = true, append(open.changed, memory)
	}
}

// startsKnown reports whether a node gives new memory whose contents the model has: an allocation, or a call that ran.
func (s *causeSearch) startsKnown(n *core.Node) bool {
	setback := s.Setbacks[n]
	return n.Op == core.StackAlloc || n.Op == core.HeapAlloc || n.Op == core.Make || setback != nil && setback.NewMemory
}

func (s *causeSearch) operation(n *core.Node) {
	isKnown, setback := !hasRegister(n.Args), s.Setbacks[n]
	switch {
	case n.Builtin != nil && core.EffectsOf(n).Has(core.World):
		s.effect(n)
	case n.Deferred() && (isKnown || isCall(n)):
		s.add(n, Cause{Stays: true, Text: isDeferred})
	case n.Op == core.Load && core.IsGlobal(n.Args[0]):
		if s.isNews(topic{global: s.globalKey(n.Args[0])}) {
			s.add(n, Cause{Text: "%s is a global variable", Memory: n.Args})
		}
	case n.Type == types.Never:
	case setback != nil:
		s.setback(n, setback)
	case n.Op == core.CallValue && n.Args[0].IsConst() && n.Args[0].Cells[0].Word == 0:
		s.add(n, Cause{Stays: true, Text: isNullCall})
	case n.Op == core.Call && isKnown && s.folder.options.NoComptime:
		s.add(n, Cause{Stays: true, Text: isNotAttempted})
	}
}

func (s *causeSearch) globalKey(pointer *core.Node) string {
	return string(s.folder.evaluator.identities.Append(nil, pointer.Type, pointer.Cells))
}

// effect tells of each one that brings a value in, and of the first of each kind that only sends one out.
func (s *causeSearch) effect(n *core.Node) {
	bringsValue := n.Type != types.Void && n.Type != types.Never
	if !bringsValue && !s.isNews(topic{effect: n.Builtin}) {
		return
	}
	cause := Cause{Stays: true, Text: "`" + n.Builtin.Name + "` is an effect"}
	if instead := readsAtCompileTime[n.Builtin.Name]; instead != "" && !hasRegister(n.Args) {
		cause.Help = s.advise(instead)
	}
	s.add(n, cause)
}

var readsAtCompileTime = map[string]string{
	"file.read": "`compile.file` reads a file at compile time",
	"env.get":   "`compile.option` reads a setting at compile time",
}

func (s *causeSearch) setback(n *core.Node, setback *Setback) {
	cause, failure := Cause{Stays: true, Text: setback.describeAt(s.Program.Files, s.Place)}, setback.Failure
	// Required evaluation takes only a call, and cannot see into memory.
	mayRequire := n.Op != core.Loop && !hasRegister(n.Args)
	switch {
	case failure == nil && !mayRequire:
		cause.Text = isTooMuch
	case failure == nil && setback.NewMemory:
		cause.Help = s.advise("if nothing changes that, `comptime` makes it static data")
	case failure == nil:
		cause.Help = s.advise("`comptime` writes it whatever its size")
	case failure.Kind == fault.OutOfSteps:
		cause.Text = fmt.Sprintf(isOverBudget, setback.Budget)
		if setback.Budget < attemptSteps {
			cause.Text += ", which earlier attempts have cut"
		}
		if cause.Help = s.advise("a function that is called with `comptime` has more"); mayRequire {
			cause.Help = s.advise("`comptime` allows more")
		}
	}
	s.add(n, cause)
}

// lostMemory tells of what the model forgets at a node, unless nothing goes on to use that.
func (s *causeSearch) lostMemory(n *core.Node) {
	var escaping []*core.Node
	for _, l := range s.folder.lossesAt[n] {
		comesRound := len(s.loops) > 0 && s.loops[len(s.loops)-1].node.ID > l.memory.ID
		if s.lastUse[l.memory] <= n.ID && !comesRound {
			continue
		}
		switch memory := []*core.Node{l.memory}; {
		case l.kind == escape:
			escaping = append(escaping, l.memory)
		case !s.isNews(topic{memory: l.memory}):
		case l.kind == blindStore:
			s.add(n, Cause{Text: "it may store to any element of %s", Memory: memory})
		case l.kind == blindChange:
			s.add(n, Cause{Text: "it changes %s in a way that folding does not follow", Memory: memory})
		default:
			s.add(n, Cause{Text: "%s is too large for folding to follow", Memory: memory})
		}
	}
	if len(escaping) == 0 {
		return
	}
	cause := Cause{Text: "it lets %s escape", Memory: escaping}
	if s.mayBeExpanded(n) {
		cause.Help = s.advise("`inline` lets folding follow the call")
	}
	s.add(n, cause)
}

// mayBeExpanded reports whether `inline` would remove a call.
func (s *causeSearch) mayBeExpanded(n *core.Node) bool {
	if n.Op != core.Call || n.Func.Body == nil || n.Deferred() || n.Modifiers.Has(syntax.NoInline) || n.IsReturnCall() {
		return false
	}
	return s.MayInline(n.At) && !s.folder.summaries.Summary(n.Func).Recursive && !s.folder.hasOwnFrame(n.Func)
}

// Spell gives the text of a cause, with names for its memory.
func (c Cause) Spell(names []string) string {
	const mostNamed = 5
	text := c.Text
	if len(names) > 0 {
		items := make([]string, 0, mostNamed+1)
		for _, name := range names[:min(len(names), mostNamed)] {
			items = append(items, "`"+name+"`")
		}
		if len(names) > mostNamed {
			items = append(items, fmt.Sprintf("%d more", len(names)-mostNamed))
		}
		list := items[len(items)-1]
		if len(items) > 1 {
			list = strings.Join(items[:len(items)-1], ", ") + " and " + list
		}
		text = fmt.Sprintf(text, list)
	}
	if c.Help != "" {
		text += "; " + c.Help
	}
	return text
}
