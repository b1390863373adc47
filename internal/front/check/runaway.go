package check

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/clip"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// history is the values that one `comptime` parameter has had, each once, in order.
type history struct {
	param  param
	values []*core.Node
	seen   map[string]bool
	// late counts those that first came in the later half of the specialisations.
	late int
}

// blameSpecialisations reports a limit that specialising has passed, with the parameter that kept changing.
func (c *checker) blameSpecialisations(limit string) {
	instances := busiestFunction(c.specialisations.all)
	if len(instances) == 0 {
		c.errorf(c.view.scope.fn.function.binding.Name.At, "the program grows too large: %s", limit)
		return
	}
	last := instances[len(instances)-1]
	d := diag.Diagnostic{
		At:      last.trace.At,
		Message: fmt.Sprintf("`%s` is specialised too often: %s", last.function.name, limit),
		Help:    "a `comptime` argument must come back to a value that it has had, or stop on a condition known at compile time; pass any other at run time",
		Calls:   callNotes(last.chainStart),
	}
	if changing := c.mostChanging(instances); changing != nil {
		const shown = 3
		var values []string
		for _, n := range changing.values[max(len(changing.values)-shown, 0):] {
			values = append(values, c.showValue(n))
		}
		d.Message = fmt.Sprintf("`%s` is specialised without end: its parameter `%s` keeps changing, and was last %s",
			last.function.name, c.text(changing.param.Name.Symbol), strings.Join(values, ", "))
		d.Notes = []diag.Note{{At: changing.param.Name.At, Message: limit}}
	}
	c.report(d)
}

// busiestFunction gives the instances of the definition that has the most.
func busiestFunction(all []*instance) []*instance {
	of := map[*syntax.Binding][]*instance{}
	var most []*instance
	for _, inst := range all {
		definition := inst.function.binding
		if of[definition] = append(of[definition], inst); len(of[definition]) > len(most) {
			most = of[definition]
		}
	}
	return most
}

// mostChanging finds the parameter that was still taking the most new values near the end, or gives nil.
// A long program's counter has many values too, but has had them all after one pass.
func (c *checker) mostChanging(instances []*instance) *history {
	var histories []*history
	for i, inst := range instances {
		eachArgument(inst.function, inst.args, func(p param, x *operand) {
			if !isKnownValue(inst.function, p, *x) {
				return
			}
			at := slices.IndexFunc(histories, func(h *history) bool { return h.param.Name == p.Name })
			if at < 0 {
				at, histories = len(histories), append(histories, &history{param: p, seen: map[string]bool{}})
			}
			h, spelling := histories[at], string(c.keys.contents.Append(nil, x.node.Type, x.node.Cells))
			if !h.seen[spelling] {
				h.seen[spelling], h.values = true, append(h.values, x.node)
				if i >= len(instances)/2 {
					h.late++
				}
			}
		})
	}
	if len(histories) == 0 {
		return nil
	}
	return slices.MaxFunc(histories, func(a, b *history) int { return a.late - b.late })
}

// longestShown is the most bytes of a string that a message spells.
const longestShown = 24

// showValue spells a constant briefly, for a message.
func (l *lexicon) showValue(n *core.Node) string {
	return clip.Bytes(l.spellValue(n.Type, n.Cells), 2*longestShown)
}

func (l *lexicon) spellValue(t *types.Type, cells []value.Cell) string {
	switch {
	case t.IsCollection():
		return fmt.Sprintf("a %s of %s", t, diag.Plural(value.Len(t, cells[0]), "item"))
	case t.Kind() == types.KindUnion:
		return l.spellValue(value.Held(t, cells))
	case t.Kind() == types.KindStruct:
		var members []string
		for _, field := range t.Fields() {
			members = append(members, l.spellValue(field.Type, value.Member(field, cells)))
		}
		return "{" + strings.Join(members, ", ") + "}"
	case t == types.String && len(cells[0].Text()) > longestShown:
		return "a string of " + diag.Plural(len(cells[0].Text()), "byte")
	case t.Kind() == types.KindRune:
		return value.QuoteRune(rune(cells[0].Word))
	case t.Kind() == types.KindPointer:
		return fmt.Sprintf("a new %s", t)
	}
	return l.argumentName(operand{node: core.NewConst(t, cells...)})
}
