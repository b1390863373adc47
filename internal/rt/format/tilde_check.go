package format

import (
	"slices"

	"doir/internal/rt/phrase"
	"doir/internal/rt/types"
)

// tildeChecker follows every way through a control string at once, since the clause that `~[` picks
// is not known. A way is the index of the next item. A mistake is reported only if no way survives.
type tildeChecker struct {
	*Format
	// latest is the mistake that most recently ended a way.
	latest *Mistake
	// bodies remembers each verdict on a `~{`, or nesting would make the work exponential.
	bodies map[iteration]*Mistake
}

type iteration struct {
	directive *directive
	list      *types.Type
}

// supply is the types of the items that directives take.
type supply struct {
	types []*types.Type
	// endless says that the one type repeats, as in a list of unknown length.
	endless, ofCall bool
	// furthest counts the items that some way asked for.
	furthest int
	// escaped says that some way left by `~^`.
	escaped bool
}

func (f *Format) checkDirectives() *Mistake {
	c, args := tildeChecker{Format: f}, supply{ofCall: true}
	for _, t := range f.args {
		args.types = append(args.types, loadedType(t))
	}
	if len(c.list(f.directives, &args, []int{0})) == 0 {
		return c.latest
	}
	if args.furthest == len(f.args) {
		return nil
	}
	unused := mistakef(Span{}, "unused argument: the control string uses %s, but %s", phrase.Plural(args.furthest, "argument"), provided(len(f.args)))
	unused.FirstExtra = args.furthest
	if f.language == SRFI48 {
		return unused
	}
	f.Unused = unused
	return nil
}

// list gives the ways that survive some directives. It may overwrite those that it is given.
func (c *tildeChecker) list(directives []directive, from *supply, ways []int) []int {
	for i := 0; i < len(directives) && len(ways) > 0; i++ {
		switch d := &directives[i]; d.letter {
		case plainText, '&', 'h':
		case '^':
			if last := len(ways) - 1; !from.endless && ways[last] == len(from.types) {
				ways, from.escaped = ways[:last], true
			}
		case '?':
			ways = c.take(d, aList, from, c.take(d, aControl, from, ways))
		case '[':
			ways = c.clauses(d, from, c.take(d, d.need(c.language), from, ways))
		default:
			ways = c.take(d, d.need(c.language), from, ways)
		}
	}
	return ways
}

// take moves each way past one item.
func (c *tildeChecker) take(d *directive, n need, from *supply, ways []int) []int {
	surviving := ways[:0]
	for _, way := range ways {
		if way == len(from.types) {
			c.latest = d.missing(c.text, n, from.ofCall)
			continue
		}
		from.furthest = max(from.furthest, way+1)
		if mistake := c.item(d, n, from.types[way]); mistake != nil {
			c.latest = mistake
		} else if from.endless {
			surviving = append(surviving, way)
		} else {
			surviving = append(surviving, way+1)
		}
	}
	return surviving
}

func (c *tildeChecker) item(d *directive, n need, t *types.Type) *Mistake {
	if !n.metBy(t) {
		return d.mismatch(c.text, n, t)
	}
	if d.letter != '{' {
		return nil
	}
	verdict, known := c.bodies[iteration{d, t}]
	if !known {
		verdict = c.body(d.clauses[0], t)
		if c.bodies == nil {
			c.bodies = map[iteration]*Mistake{}
		}
		c.bodies[iteration{d, t}] = verdict
	}
	return verdict
}

// clauses gives the ways out of a `~[`, in order and each once.
func (c *tildeChecker) clauses(d *directive, from *supply, ways []int) []int {
	var after []int
	if !d.colon && !d.hasDefault {
		after = slices.Clone(ways)
	}
	for _, clause := range d.clauses {
		after = append(after, c.list(clause, from, slices.Clone(ways))...)
		slices.Sort(after)
		after = slices.Compact(after)
	}
	return after
}

// body checks what a `~{` holds against its list.
func (c *tildeChecker) body(body []directive, list *types.Type) *Mistake {
	if list.Kind() != types.KindStruct {
		if len(c.list(body, &supply{types: []*types.Type{followedType(list.Elem())}, endless: true}, []int{0})) == 0 {
			return c.latest
		}
		return nil
	}
	var members supply
	for _, field := range list.Fields() {
		members.types = append(members.types, followedType(field.Type))
	}
	starts := make([]bool, len(members.types)+1)
	starts[0] = true
	for start := range members.types {
		if !starts[start] {
			continue
		}
		for _, way := range c.list(body, &members, []int{start}) {
			if way == start {
				// A pass that takes nothing is always left to fault.
				return nil
			}
			starts[way] = true
		}
	}
	if members.escaped || starts[len(members.types)] {
		return nil
	}
	return c.latest
}
