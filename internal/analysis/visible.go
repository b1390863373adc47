package analysis

import (
	"slices"
	"strings"
)

// scoped is a symbol, and where it can be named.
type scoped struct {
	symbol *Symbol
	// within includes its End.
	within Range
	// owner is the function that it belongs to, if any. Functions don't capture, so no other sees it.
	owner *Symbol
	// global marks the top level, all of which a function sees.
	global bool
}

// Visible gives the symbols that can be named at an offset, nearest first, the predeclared ones included.
func (x *Index) Visible(offset int) []*Symbol {
	var inside *Symbol
	for _, f := range x.functions {
		if f.Whole.Start < offset && offset < f.Whole.End {
			inside = f
		}
	}
	var locals, earlier, later []*Symbol
	for _, s := range slices.Backward(x.scoped) {
		inScope := s.within.Start <= offset && offset <= s.within.End
		switch {
		case !s.global:
			if inScope && s.owner == inside || s.symbol.Kind == Function && inside != nil && s.symbol.At == inside.At {
				locals = append(locals, s.symbol)
			}
		case s.symbol.At.Start < offset && (inScope || inside != nil):
			earlier = append(earlier, s.symbol)
		case inScope || inside != nil:
			later = append(later, s.symbol)
		}
	}
	slices.Reverse(later)
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Concat(locals, earlier, later, x.imported, x.predeclared), func(s *Symbol) bool {
		hidden := seen[s.Name]
		seen[s.Name] = true
		return hidden
	})
}

// Members gives what may follow a dot of the typed language at an offset.
// Where the type before it is not known, any type's member may be meant.
func (x *Index) Members(dot int) []*Symbol {
	if owner := x.owners[dot]; owner != nil {
		return owner.Children
	}
	var members []*Symbol
	for _, symbol := range slices.Concat(x.Outline, x.predeclared) {
		if symbol.Kind == Type {
			members = append(members, symbol.Children...)
		}
	}
	return members
}

// inside gives the offsets at which a cursor is in a stretch of code: up to its closing brace,
// or through the space after it if that is not typed yet.
func (t text) inside(r Range) Range {
	closed := r.End > r.Start && t.Text[r.End-1] == '}' && !t.unclosed(r.End)
	if r.Start = t.pastLine(r.Start); closed {
		return Range{r.Start, r.End - 1}
	}
	return Range{r.Start, len(t.Text) - len(strings.TrimLeft(t.Text[r.End:], " \t\n"))}
}

// pastLine moves on to the next line if only space is left on this one, where a definition may still be being typed.
func (t text) pastLine(offset int) int {
	if rest := strings.TrimLeft(t.Text[offset:], " \t"); rest == "" || rest[0] == '\n' {
		return len(t.Text) - len(rest) + 1
	}
	return offset
}

// unclosed reports whether the brace before an offset ends the file while indented, and so closes only an inner block.
func (t text) unclosed(end int) bool {
	return strings.TrimLeft(t.Text[end:], " \t\n") == "" && (strings.HasSuffix(t.Text[:end], "  }") || strings.HasSuffix(t.Text[:end], "\t}"))
}

// addFunction notes a function's extent, and gives what stands for it as an owner.
func (x *Index) addFunction(t text, at, whole Range) *Symbol {
	f := &Symbol{At: at, Whole: Range{whole.Start, t.inside(whole).End + 1}}
	x.functions = append(x.functions, f)
	return f
}
