package emit

import (
	"strconv"
	"strings"
	"unicode"

	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

// name is a name in the output. It is spelled only when the whole tree is made, and all clashes are known.
type name struct {
	wanted string
	// use is the one expression for all of its uses, and places are the other names in the tree that are it.
	use    *syntax.Name
	places []*syntax.Name
	// declared marks a name of the top level that functions can see. global marks one that `=` would store through.
	declared, global bool
	// exact marks a declaration that keeps its spelling whatever else has it.
	exact bool
	// unused marks a label that turned out not to be needed.
	unused bool
}

// unit is one function, or other code that has its own registers.
type unit struct {
	// events lists its registers in order, with openScope and closeScope between them.
	events []*name
	// uses holds the declarations and the predeclared names that its registers must not hide.
	uses        map[*name]bool
	predeclared map[string]bool
	// atTop says that its registers are in sight of functions, or would store through declarations.
	atTop bool
	// inLibrary says that its outermost registers are top-level names of a library.
	inLibrary bool
}

var openScope, closeScope = &name{}, &name{}

type names struct {
	symbols      *syntax.Symbols
	declarations []*name
	units        []*unit
	predeclared  map[string]bool
	// library holds a library's own names, and mentioned those in the definitions that it keeps as written.
	library   map[string]*name
	mentioned map[string]bool
	// inner holds the names that structs have inside their declarations.
	inner map[string]bool
	// rivals holds the names of functions that would change the meaning of a built-in in the text.
	rivals map[string]bool
}

func newNames(symbols *syntax.Symbols) *names {
	return &names{
		symbols: symbols, predeclared: map[string]bool{}, library: map[string]*name{},
		mentioned: map[string]bool{}, inner: map[string]bool{}, rivals: map[string]bool{},
	}
}

func (ns *names) newUnit(atTop bool) *unit {
	u := &unit{uses: map[*name]bool{}, predeclared: map[string]bool{}, atTop: atTop}
	ns.units = append(ns.units, u)
	return u
}

// declare makes a top-level name. Earlier ones have first choice.
func (ns *names) declare(wanted string) *name {
	n := &name{wanted: wanted, use: &syntax.Name{}, declared: true}
	ns.declarations = append(ns.declarations, n)
	return n
}

func (u *unit) register(wanted string) *name {
	n := &name{wanted: wanted, use: &syntax.Name{}}
	u.events = append(u.events, n)
	return n
}

func (n *name) at(place *syntax.Name) { n.places = append(n.places, place) }

// assign spells every name: as wanted if that is free, and else with a number after it.
func (ns *names) assign() {
	declared, suffixes := map[string]*name{}, map[string]int{}
	for _, n := range ns.declarations {
		if n.exact {
			declared[n.wanted] = n
			ns.spell(n, n.wanted)
		}
	}
	for _, n := range ns.declarations {
		if !n.exact {
			text := firstFree(n.wanted, suffixes, func(text string) bool {
				return declared[text] != nil || ns.predeclared[text] || ns.rivals[text] || ns.library[text] != n && (ns.mentioned[text] || ns.inner[text])
			})
			declared[text] = n
			ns.spell(n, text)
		}
	}
	gaps := map[probe]int{}
	for _, u := range ns.units {
		ns.assignRegisters(u, declared, gaps)
	}
}

// probe is a search for a suffix after some number, by a unit that is at the top or is not.
type probe struct {
	wanted string
	after  int
	atTop  bool
}

// assignRegisters lets no register hide another, so that no `=` can turn into a store.
// gaps remembers where each run of declared names ends, or every unit would go through it again.
func (ns *names) assignRegisters(u *unit, declared map[string]*name, gaps map[probe]int) {
	visible, suffixes := map[string]bool{}, map[string]int{}
	reserved := func(text string) bool {
		d := declared[text]
		return d != nil && (u.atTop || d.global) || u.atTop && ns.predeclared[text]
	}
	taken := func(text string) bool {
		return visible[text] || reserved(text) || u.uses[declared[text]] || u.predeclared[text]
	}
	next := func(wanted string) string {
		from := probe{wanted, suffixes[wanted], u.atTop}
		text := nextSuffixed(wanted, suffixes)
		if !reserved(text) {
			return text
		}
		if gaps[from] == 0 {
			for reserved(text) {
				text = nextSuffixed(wanted, suffixes)
			}
			gaps[from] = suffixes[wanted]
		}
		suffixes[wanted] = gaps[from] - 1
		return nextSuffixed(wanted, suffixes)
	}
	var inScope []string
	var marks []int
	for _, n := range u.events {
		switch n {
		case openScope:
			marks = append(marks, len(inScope))
		case closeScope:
			mark := marks[len(marks)-1]
			for _, text := range inScope[mark:] {
				delete(visible, text)
			}
			inScope, marks = inScope[:mark], marks[:len(marks)-1]
		default:
			if n.unused {
				continue
			}
			if u.inLibrary && len(marks) == 0 {
				n.wanted = helperName(n.wanted)
			}
			text := n.wanted
			for taken(text) {
				text = next(n.wanted)
			}
			visible[text], inScope = true, append(inScope, text)
			ns.spell(n, text)
		}
	}
}

func firstFree(wanted string, suffixes map[string]int, taken func(string) bool) string {
	text := wanted
	for taken(text) {
		text = nextSuffixed(wanted, suffixes)
	}
	return text
}

func nextSuffixed(wanted string, suffixes map[string]int) string {
	suffixes[wanted]++
	return wanted + "_" + strconv.Itoa(suffixes[wanted]+1)
}

func (ns *names) spell(n *name, text string) {
	n.use.Symbol = ns.symbols.Intern(text)
	for _, place := range n.places {
		place.Symbol = n.use.Symbol
	}
}

var signsAsWords = strings.NewReplacer("*", " ptr ", "|", " or ", "-", " minus ")

// identifier makes a name of any text, such as `List<i32*>`. It has no dots, and is not a numbered register.
func identifier(text, otherwise string) string {
	const longest = 60
	text = signsAsWords.Replace(text)
	words := strings.FieldsFunc(text, func(r rune) bool {
		return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
	})
	joined := []rune(strings.Join(words, "_"))
	joined = joined[:min(len(joined), longest)]
	switch result := string(joined); {
	case result == "" || result == "_":
		return otherwise
	case !isName(result):
		result = otherwise + "_" + result
		if !isName(result) {
			return otherwise
		}
		return result
	default:
		return result
	}
}

// exactNames gives the spellings that declarations keep whatever else wants them.
func (ns *names) exactNames() map[string]bool {
	exact := map[string]bool{}
	for _, n := range ns.declarations {
		if n.exact {
			exact[n.wanted] = true
		}
	}
	return exact
}

// isFree reports whether only another declaration could keep one from the name that it wants.
func (ns *names) isFree(n *name) bool {
	return !ns.predeclared[n.wanted] && !ns.inner[n.wanted] && !ns.mentioned[n.wanted]
}

// isName reports whether text reads as one name, and not as a reserved word or a number.
func isName(text string) bool {
	scanner := lexer.New(text, nil)
	token := scanner.Next()
	return token.Kind == lexer.Name && token.End == len(text)
}
