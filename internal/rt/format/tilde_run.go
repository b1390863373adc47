package format

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// maxDepth bounds the open `~{`, `~[` and `~?` together, since data can make `~?` recur for ever.
const maxDepth = 10_000

// runner carries out a control string.
type runner struct {
	writer
	language Language
	// control is the string whose directives are running.
	control string
	depth   int
	// indirect is the latest string that `~?` parsed, since a loop is likely to give it again.
	indirect struct {
		control    string
		directives []directive
	}
}

func (r *runner) fail(mistake *Mistake) { panic(mistake.Fault(r.control)) }

// run reports false if a `~^` cut the directives short.
func (r *runner) run(directives []directive, from *sequence) bool {
	for i := range directives {
		r.rt.Spend(1)
		switch d := &directives[i]; d.letter {
		case plainText:
			r.write(d.text)
		case '&':
			r.freshLine()
		case 'h':
			r.write(helpText(r.language))
		case '^':
			if from.left == 0 {
				return false
			}
		case '[':
			if !r.nested(d, r.choose(d, r.take(d, d.need(r.language), from)), from) {
				return false
			}
		case '{':
			r.iterate(d, r.take(d, aList, from).elements(r.rt))
		case '?':
			r.indirection(d, from)
		default:
			r.item(d, r.take(d, d.need(r.language), from))
		}
		r.account()
	}
	return true
}

// nested runs directives on behalf of another.
func (r *runner) nested(d *directive, directives []directive, from *sequence) bool {
	r.enter(d)
	finished := r.run(directives, from)
	r.depth--
	return finished
}

func (r *runner) enter(d *directive) {
	r.depth++
	if r.depth > maxDepth {
		r.fail(mistakef(d.at, "`~?` recurs too deeply: more than %d directives are open", maxDepth))
	}
}

// take gives the next item, which must meet a need.
func (r *runner) take(d *directive, n need, from *sequence) item {
	if from.left == 0 {
		r.fail(d.missing(r.control, n, from.ofCall))
	}
	x := from.next()
	if from.ofCall {
		x = x.loaded(r.rt)
	} else if x = x.followed(r.rt); x.isNull() && isReference(x.typ) {
		if !n.metByNull() {
			r.fail(mistakef(d.at, "%s requires %s, not a null pointer", spelling(r.control, d.at), n))
		}
		return x
	}
	if !n.metBy(x.typ) {
		r.fail(d.mismatch(r.control, n, x.typ))
	}
	if from.ofCall && x.typ.IsBytes() {
		// Only inside a list may text be null.
		value.Length(x.cells[0])
	}
	return x
}

// item writes the argument of a directive that holds no others.
func (r *runner) item(d *directive, x item) {
	switch d.letter {
	case 'x', 'o', 'b':
		r.integer(x, baseOf(d.letter))
	case 'd', 'c':
		r.show(x)
	case 'f':
		r.fixed(x, d.width, d.digits)
	default:
		if !r.datum(x, d.letter) {
			r.fail(mistakef(d.at, "%s cannot print a cycle; `~w` can", spelling(r.control, d.at)))
		}
	}
}

func (r *runner) freshLine() {
	fresh := r.language == Lisp && r.startColumn == 0
	if len(r.out) > 0 {
		fresh = r.out[len(r.out)-1] == '\n'
	}
	if !fresh {
		r.write("\n")
	}
}

// choose gives the clause that `~[` picks, which is empty if there is none.
func (r *runner) choose(d *directive, x item) []directive {
	if d.colon {
		return d.clauses[r.truth(x).Word]
	}
	if index := value.Count(x.typ, x.cells[0]); 0 <= index && index < int64(len(d.clauses)) {
		return d.clauses[index]
	}
	if d.hasDefault {
		return d.clauses[len(d.clauses)-1]
	}
	return nil
}

func (r *runner) truth(x item) value.Cell {
	if isList(x.typ) || x.isNull() {
		return value.Truth(x.length() > 0)
	}
	convert := value.Converter(x.typ, types.Bool)
	if convert.Scalar != nil {
		return convert.Scalar(r.rt, x.cells[0], value.Cell{}, value.Cell{})
	}
	var truth [1]value.Cell
	convert.General(r.rt, x.cells, truth[:])
	return truth[0]
}

func (r *runner) iterate(d *directive, elements sequence) {
	for elements.left > 0 {
		before := elements.left
		r.nested(d, d.clauses[0], &elements)
		if elements.left == before {
			r.fail(mistakef(d.at, "a pass of `~{` consumes nothing from its list, so it would never end"))
		}
	}
}

func (r *runner) indirection(d *directive, from *sequence) {
	control := r.textOf(r.take(d, aControl, from))
	elements := r.take(d, aList, from).elements(r.rt)
	r.rt.Work(len(control))
	if control != r.indirect.control {
		directives, mistake := parseDirectives(r.language, control)
		if mistake != nil {
			panic(mistake.Fault(control))
		}
		r.indirect.control, r.indirect.directives = control, directives
	}
	r.enter(d)
	outer := r.control
	r.control = control
	r.run(r.indirect.directives, &elements)
	r.control, r.depth = outer, r.depth-1
}
