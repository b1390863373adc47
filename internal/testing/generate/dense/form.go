package dense

import (
	"slices"
	"strconv"
	"strings"
)

// form is the text of a statement, with marks in it. A capital letter is a kind.
//
//	$K      a register of that kind, which is made first if need be
//	$1      the form's first such register again
//	@K      a result, in sight after the form
//	#K      a register that is in sight from the next line on
//	@a      a register that only the form uses
//	[a/b]   one of several texts
//
// Some lines are orders: `...` writes statements, `exit TEXT` offers a way out of the block,
// `throws` offers a throw, and `leave` takes one of those on offer.
type form string

func (f form) usesOnly(letters string) bool {
	for i := range len(f) - 1 {
		if (f[i] == '$' || f[i] == '@' || f[i] == '#') && isKind(f[i+1]) && strings.IndexByte(letters, f[i+1]) < 0 {
			return false
		}
	}
	return true
}

func isKind(letter byte) bool { return 'A' <= letter && letter <= 'Z' }

// filling is a form that is being written.
type filling struct {
	serial          string
	operands        []string
	results, locals []register
}

func (w *writer) write(f form) {
	w.serial++
	state := &filling{serial: strconv.Itoa(w.serial)}
	for line := range strings.SplitSeq(w.decide(string(f)), "\n") {
		w.carryOut(line, state)
	}
	w.registers = append(w.registers, state.results...)
}

// decide settles a form's choices.
func (w *writer) decide(text string) string {
	for strings.Contains(text, "[") {
		before, rest, _ := strings.Cut(text, "[")
		choices, after, _ := strings.Cut(rest, "]")
		text = before + pick(w, strings.Split(choices, "/")...) + after
	}
	if w.inCallee && !strings.Contains(text, "@W") {
		return strings.ReplaceAll(text, "stack.alloc", "heap.alloc")
	}
	return text
}

func (w *writer) carryOut(line string, state *filling) {
	switch order, rest, _ := strings.Cut(line, " "); order {
	case "...":
		w.body()
	case "exit":
		w.exits = append(w.exits, form(strings.ReplaceAll(rest, "@", state.serial)))
	case "throws":
		w.exits = append(w.exits, w.choose(throws))
	case "leave":
		w.write("_ = " + pick(w, w.exits...))
	default:
		w.fill(line, state)
	}
}

func (w *writer) fill(line string, state *filling) {
	var text, again strings.Builder
	for i := 0; i < len(line); i++ {
		mark := line[i]
		if mark != '$' && mark != '@' && mark != '#' {
			text.WriteByte(mark)
			again.WriteByte(mark)
			continue
		}
		i++
		name := w.nameFor(mark, line[i], state)
		if text.WriteString(name); mark == '$' {
			again.WriteString(name)
		} else {
			again.WriteString(line[i-1 : i+1])
		}
	}
	depth := len(w.outer)
	w.line(text.String())
	w.registers, state.locals = append(w.registers, state.locals...), nil
	if len(w.outer) == depth && isRepeatable(line) {
		w.done = append(w.done, form(again.String()))
	}
}

// isRepeatable reports whether a line is a whole form, with operands and a result.
func isRepeatable(line string) bool {
	return line[0] == '@' && strings.Contains(line, "$") && !strings.Contains(line, "try") && !strings.Contains(line, "@z")
}

func (w *writer) nameFor(mark, letter byte, state *filling) string {
	own := register{letter, string(letter) + state.serial}
	switch {
	case mark == '$' && !isKind(letter):
		return state.operands[letter-'1']
	case mark == '$':
		state.operands = append(state.operands, w.operand(letter))
		return state.operands[len(state.operands)-1]
	case mark == '#':
		own.name += "_"
		state.locals = append(state.locals, own)
	case isKind(letter) && !slices.Contains(state.results, own):
		state.results = append(state.results, own)
	}
	return own.name
}

// operand gives a register of a kind, most often one that there is already.
func (w *writer) operand(kind byte) string {
	name := w.existing(kind)
	if name == "" || w.oneIn(kinds[kind].freshOneIn()) {
		w.write(pick(w, kinds[kind].makers...))
		return w.registers[len(w.registers)-1].name
	}
	return name
}

// existing chooses a register in sight, with a liking for recent ones, or gives "".
func (w *writer) existing(kind byte) (name string) {
	for _, r := range slices.Backward(w.registers) {
		if r.kind == kind || r.kind == kinds[kind].includes {
			if name = r.name; w.oneIn(3) {
				break
			}
		}
	}
	return name
}

// line adds some text, whose first and last characters may close and open a scope.
func (w *writer) line(text string) {
	if text[0] == '}' {
		w.scope, w.outer = w.outer[len(w.outer)-1], w.outer[:len(w.outer)-1]
	}
	w.lines = append(w.lines, strings.Repeat("    ", len(w.outer))+text)
	if text[len(text)-1] == '{' {
		w.outer = append(w.outer, w.scope)
		w.quiet = w.quiet || w.oneIn(2)
	}
}
