package generate

import (
	"slices"
	"strconv"
	"strings"
)

// commonNames are few, so that they collide, and many are what the folder would choose itself.
var commonNames = strings.Fields(`a b x x_2 x_3 x_value a_value const_1 const_2 done skip result one index counter
	more pass body name item é f f_2 f_i64 Box_i64 %aux_1 %next value tag bits left high`)

// builtinNames hide built-ins, most of which folded text needs even where the source does not.
var builtinNames = strings.Fields(`load store add less loop cast unquote equal not min max list map set string
	i64 u8 f64 void bool stack heap data union pointer try fault typeof switch while for stdout truncate`)

// neededNames are those of builtinNames that `main` and the helpers use.
var neededNames = strings.Fields(`u8 void bool string`)

// binding is a name in the program. Text refers to it by its token until a line is spelled.
type binding struct {
	name, token string
	// t is nil for what is not a value to choose from.
	t *dataType
	// borrowed marks a pointer that may be to the stack, and so must not be kept.
	borrowed bool
	global   bool
}

type names struct {
	all, visible []*binding
	scopeStart   int
	// needsUnusedName rules out the names that any scope has had.
	needsUnusedName bool
	// claimed lists the built-ins that the top level may hide. That holds above the definition too, so nothing uses them.
	claimed []string
}

func (g *generator) claimBuiltins() {
	if g.isLibrary {
		// A library cannot both keep such a name and use the built-in in its folded text.
		return
	}
	for range g.upTo(2) {
		if name := pick(g, builtinNames...); !slices.Contains(neededNames, name) {
			g.claimed = append(g.claimed, name)
		}
	}
}

func (g *generator) lookUp(name string) *binding {
	for _, b := range slices.Backward(g.visible) {
		if b.name == name {
			return b
		}
	}
	return nil
}

// newBinding makes a binding that is not yet in sight, with a name that the innermost scope lacks.
func (g *generator) newBinding(t *dataType) *binding {
	name := pick(g, commonNames...)
	switch atTop := g.scopeStart == 0 && g.nesting == 0; {
	case (atTop && g.isLibrary || g.inClient) && strings.HasPrefix(name, "%aux_"):
		// Such names belong to the folder.
		name = "x"
	case atTop && !g.inClient && len(g.claimed) > 0 && g.oneIn(3):
		name = pick(g, g.claimed...)
	case !atTop && g.isLibrary && !g.inClient && g.result == nil && g.oneIn(4):
		// Folding may bring this name to the top level, where kept generics would see it.
		name = pick(g, "subtract", "pack", "add", "print", "load", "cast", "Box")
	case !atTop && g.oneIn(10):
		name = pick(g, builtinNames...)
	}
	id := strconv.Itoa(len(g.all))
	rivals := g.visible[g.scopeStart:]
	if g.needsUnusedName {
		rivals = g.all
	}
	if slices.ContainsFunc(rivals, func(b *binding) bool { return b.name == name }) || g.lookUp(name) != nil && g.oneIn(2) {
		name = "v" + id
	}
	b := &binding{name: name, token: "$" + id, t: t}
	g.all = append(g.all, b)
	return b
}

func (g *generator) declare(b *binding) string {
	g.visible = append(g.visible, b)
	return b.token
}

// verbatim marks a name that is not looked up, such as a member's or one being bound.
func verbatim(name string) string { return "#" + name }

// spell replaces tokens by names. A name or a built-in that is hidden spoils the line.
func (g *generator) spell(text string) string {
	var spelled strings.Builder
	for text != "" {
		end := strings.IndexAny(text, " (){}<>,;:*|=")
		if end < 0 {
			end = len(text)
		}
		end = max(end, 1)
		spelled.WriteString(g.spellWord(text[:end]))
		text = text[end:]
	}
	return spelled.String()
}

func (g *generator) spellWord(word string) string {
	switch {
	case word == arrayMark:
		return ""
	case word[0] == '#':
		return word[1:]
	case word[0] == '$':
		digits, dots, isPack := strings.Cut(word[1:], "...")
		id, _ := strconv.Atoi(digits)
		b := g.all[id]
		g.require(g.lookUp(b.name) == b)
		if isPack {
			return b.name + "..." + dots
		}
		return b.name
	case word[0] >= 'a' && word[0] <= 'z' || word == "Box":
		word, _, _ := strings.Cut(word, "...")
		g.require(g.lookUp(word) == nil && !slices.Contains(g.claimed, word))
	}
	return word
}

// bind writes `name : type = value`.
func (g *generator) bind(t *dataType, value string) string {
	b := g.newBinding(t)
	g.line(verbatim(b.name) + " : " + t.text + " = " + value)
	return g.declare(b)
}

// infer binds a value that has the type already. A nil type keeps it from being chosen later.
func (g *generator) infer(t *dataType, value string) string {
	b, operator := g.newBinding(t), " = "
	if g.lookUp(b.name) != nil {
		operator = " := "
	}
	g.line(verbatim(b.name) + operator + value)
	return g.declare(b)
}

func (g *generator) do(callee string, arguments ...string) {
	g.line("_ = " + call(callee, arguments...))
}

// existing chooses a value in sight, with a liking for recent ones. It gives nil if none suits.
func (g *generator) existing(suits func(*binding) bool) *binding {
	var found *binding
	for _, b := range slices.Backward(g.visible) {
		if b.t != nil && !(b.global && g.pure) && suits(b) && g.lookUp(b.name) == b {
			if found = b; g.oneIn(3) {
				break
			}
		}
	}
	return found
}

func (g *generator) existingOf(k kind) *binding {
	return g.existing(func(b *binding) bool { return b.t.kind == k })
}

func (g *generator) latest() *binding { return g.visible[len(g.visible)-1] }
