// Package shape says what a front end's values were before it lowered them, so that they can be shown as they were written.
//
// Shapes travel as a string, which folded text and built programs can hold: docs/formats.md has its syntax.
// They are only advice. Where one does not fit a value, or is nil, the value is shown as DOIR has it.
package shape

import (
	"slices"
	"strconv"
	"strings"

	"doir/internal/rt/types"
)

// Kind is the word that starts a shape.
type Kind string

// The kinds. Any other word is the name of the DOIR type of a value that needs no help.
const (
	Values Kind = "values"
	Nil    Kind = "nil"
	Bool   Kind = "bool"
	Enum   Kind = "enum"
	Bytes  Kind = "bytes"
	List   Kind = "list"
	Set    Kind = "set"
	Map    Kind = "map"
	Func   Kind = "fn"
	Tuple  Kind = "tuple"
	Struct Kind = "struct"
	Box    Kind = "box"
	Union  Kind = "union"
)

// Shape is one type of a front end's. Its methods allow nil, and only one goroutine may use it.
type Shape struct {
	Kind Kind
	// Name is the front end's, and Lowered that of the DOIR struct of a Tuple, a Struct or a Box.
	Name, Lowered string
	Parts         []Part
	fitting       map[*types.Type]bool
}

// Part is a member, an element, a variant, or one of the Values with its type's name. Either half may be missing.
type Part struct {
	Label string
	Shape *Shape
}

// Encode writes a shape, and all that it leads to.
func Encode(root *Shape) string {
	all, numbers := []*Shape{root}, map[*Shape]int{root: 0}
	var entries []string
	for i := 0; i < len(all); i++ {
		fields := []string{string(all[i].Kind), all[i].Name, all[i].Lowered}
		for _, part := range all[i].Parts {
			if part.Shape == nil {
				fields = append(fields, part.Label)
				continue
			}
			if _, numbered := numbers[part.Shape]; !numbered {
				numbers[part.Shape], all = len(all), append(all, part.Shape)
			}
			fields = append(fields, part.Label+"="+strconv.Itoa(numbers[part.Shape]))
		}
		entries = append(entries, strings.TrimRight(strings.Join(fields, "/"), "/"))
	}
	return strings.Join(entries, ";")
}

// Decode reads what Encode wrote. It makes what it can of any other text, and gives nil for none.
func Decode(text string) *Shape {
	if text == "" {
		return nil
	}
	entries := strings.Split(text, ";")
	all := make([]Shape, len(entries))
	for i, entry := range entries {
		fields := strings.Split(entry, "/")
		for len(fields) < 3 {
			fields = append(fields, "")
		}
		all[i] = Shape{Kind: Kind(fields[0]), Name: fields[1], Lowered: fields[2]}
		for _, field := range fields[3:] {
			label, number, _ := strings.Cut(field, "=")
			part := Part{Label: label}
			if n, err := strconv.Atoi(number); err == nil && 0 <= n && n < len(all) {
				part.Shape = &all[n]
			}
			all[i].Parts = append(all[i].Parts, part)
		}
	}
	return &all[0]
}

// Is reports whether there is a shape, and it is of a kind.
func (s *Shape) Is(kind Kind) bool { return s != nil && s.Kind == kind }

// Part gives one of the parts, or an empty one.
func (s *Shape) Part(i int) Part {
	if s == nil || i < 0 || i >= len(s.Parts) {
		return Part{}
	}
	return s.Parts[i]
}

// For gives the shape of a value whose type is no union: a union's member, or s itself. It gives nil if none fits.
func (s *Shape) For(t *types.Type) *Shape {
	if !s.Is(Union) {
		if s.fits(t) {
			return s
		}
		return nil
	}
	for _, member := range s.Parts {
		if !member.Shape.Is(Union) && member.Shape.fits(t) {
			return member.Shape
		}
	}
	return nil
}

func (s *Shape) fits(t *types.Type) bool {
	if s == nil {
		return false
	}
	fits, known := s.fitting[t]
	if !known {
		if fits = s.compare(t); s.fitting == nil {
			s.fitting = map[*types.Type]bool{}
		}
		s.fitting[t] = fits
	}
	return fits
}

// compare ends, since only a struct can lead back to itself, and that goes by its name.
func (s *Shape) compare(t *types.Type) bool {
	partFits := func(i int, t *types.Type) bool { return s.Part(i).Shape.fits(t) }
	switch s.Kind {
	case Nil:
		return t == types.Void
	case Bool:
		return t == types.Bool || t == types.I1
	case Enum:
		return t == types.I64
	case Bytes:
		return t.Kind() == types.KindList && t.Elem() == types.U8
	case List:
		return t.Kind() == types.KindList && partFits(0, t.Elem())
	case Set:
		return t.Kind() == types.KindSet && partFits(0, t.Elem())
	case Map:
		return t.Kind() == types.KindMap && partFits(0, t.Key()) && partFits(1, t.Elem())
	case Func:
		if t.Kind() != types.KindFunc || len(s.Parts) != len(t.Params())+1 {
			return false
		}
		for i, param := range t.Params() {
			if !partFits(i, param) {
				return false
			}
		}
		return partFits(len(t.Params()), t.Result())
	case Tuple, Struct, Box:
		if t.Kind() == types.KindPointer && s.Kind == Struct {
			t = t.Elem()
		}
		return t.Kind() == types.KindStruct && t.String() == s.Lowered && len(t.Fields()) == len(s.Parts) && (s.Kind != Box || len(s.Parts) == 1)
	case Union:
		members := []*types.Type{t}
		if t.Kind() == types.KindUnion {
			members = t.Members()
		}
		return len(members) == len(s.Parts) && !slices.ContainsFunc(members, func(member *types.Type) bool { return s.For(member) == nil })
	}
	return t == types.Named(string(s.Kind))
}
