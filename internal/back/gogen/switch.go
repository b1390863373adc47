package gogen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// choice is the code that some keys of a switch share.
type choice struct {
	keys  []value.Cell
	nodes []*core.Node
}

// choicesOf gives one for each arm but the last, or for all those that do nothing but take the same exit.
func (w *writer) choicesOf(n *core.Node) (choices []*choice) {
	type exit struct {
		target *core.Node
		result string
	}
	byExit := map[exit]*choice{}
	for i, key := range n.Cases.Keys {
		c := &choice{nodes: n.Arms[i]}
		if len(c.nodes) == 1 && c.nodes[0].Op == core.Exit {
			e := exit{c.nodes[0].Target, strings.Join(w.valuesOf(c.nodes[0].Args), "")}
			if byExit[e] == nil {
				byExit[e] = c
			}
			c = byExit[e]
		}
		if c.keys = append(c.keys, key); len(c.keys) == 1 {
			choices = append(choices, c)
		}
	}
	return choices
}

func (w *writer) choose(n *core.Node, r *region) {
	x, choices := n.Args[0], w.choicesOf(n)
	var key func(value.Cell) string
	switch t := x.Type; {
	case t.Kind() == types.KindUnion:
		w.begin("switch %s.tag {", w.variable(x))
		key = func(tag value.Cell) string { return fmt.Sprint(tag.Word) }
	case t == types.String:
		w.begin("switch %s.Text() {", w.value(x))
		key = func(text value.Cell) string { return strconv.QuoteToASCII(text.Text()) }
	case t.IsWide():
		w.begin("switch %s.Wide().String() {", w.value(x))
		key = func(integer value.Cell) string { return strconv.Quote(integer.Wide().String()) }
	case wantsTable(n, choices):
		w.begin("switch built.Choose(%s, %s) {", strconv.QuoteToASCII(tabulate(choices)), w.word(x))
		key = func(number value.Cell) string { return fmt.Sprint(number.Word) }
	default:
		w.begin("switch %s {", w.variable(x))
		key = func(integer value.Cell) string { return w.literal(t, integer.Word) }
	}
	for _, c := range choices {
		keys := make([]string, len(c.keys))
		for i, cell := range c.keys {
			keys[i] = key(cell)
		}
		w.indent--
		w.arm("case "+strings.Join(keys, ", ")+":", c.nodes, r)
	}
	for _, nodes := range n.Arms[len(n.Cases.Keys):] {
		w.indent--
		w.arm("default:", nodes, r)
	}
}

// wantsTable reports whether many small keys have few choices. Go's compiler takes minutes over thousands of jumps to one place.
func wantsTable(n *core.Node, choices []*choice) bool {
	const mostChoices, fewestShared, mostSpread = 255, 256, 16
	keys := n.Cases.Keys
	isFar := func(key value.Cell) bool { return key.Word >= mostSpread*uint64(len(keys)) }
	return len(choices) <= mostChoices && len(keys)-len(choices) >= fewestShared && !slices.ContainsFunc(keys, isFar)
}

// tabulate makes a number, from 1, the only key of each choice. It gives the number for each former key.
func tabulate(choices []*choice) string {
	var table []byte
	for i, c := range choices {
		for _, key := range c.keys {
			table = append(table, make([]byte, max(int(key.Word)+1-len(table), 0))...)
			table[key.Word] = byte(i + 1)
		}
		c.keys = []value.Cell{{Word: uint64(i + 1)}}
	}
	return string(table)
}
