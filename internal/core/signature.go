package core

import (
	"strings"

	"doir/internal/rt/types"
)

// Signature is what a built-in takes and gives.
type Signature struct {
	Result *Pattern
	Params []Parameter
	// Required counts the parameters that every call must give.
	Required int
}

// Parameter is one parameter of a built-in.
type Parameter struct {
	Name    string
	Pattern *Pattern
	// Pack takes all remaining arguments.
	Pack bool
}

// Shape is the outermost part of a Pattern.
type Shape uint8

// The shapes, with how a signature spells them.
const (
	Exactly      Shape = iota // a predeclared type, or `never`; a `type` may be a run-time value
	Variable                  // T, U, K or V; a pointer argument that decides one is loaded first
	TypeArgument              // `type T`: a type known at compile time, which decides T
	AnyInteger                // `integer`
	AnyValue                  // `auto`: the argument as it is
	Shown                     // `shown`: as `auto`, but the checker loads a pointer to what isn't a pointer or a u8
	PointerTo                 // P*
	ListOf                    // list<P>
	SetOf                     // set<P>
	MapOf                     // map<P, Q>
	Optional                  // (P | void), as a result
)

// Variables names the type variables, by index.
const Variables = "TUKV"

// Pattern is a type that may mention variables.
type Pattern struct {
	Shape    Shape
	Type     *types.Type
	Variable int
	Parts    []*Pattern
}

// ParseSignature reads "R(P a, P b?, P... rest)", where `?` marks a parameter that may be left out.
// Signatures are written in the code, so a wrong one is a bug, and panics.
func ParseSignature(text string) *Signature {
	open := strings.LastIndexByte(text, '(')
	signature := &Signature{Result: parsePattern(text[:open])}
	for _, param := range splitList(text[open+1 : len(text)-1]) {
		space := strings.LastIndexByte(param, ' ')
		pattern, pack := strings.CutSuffix(param[:space], "...")
		name, optional := strings.CutSuffix(param[space+1:], "?")
		parsed := Parameter{name, parsePattern(pattern), pack}
		if variable := strings.Index(Variables, name); pattern == "type" && variable >= 0 {
			parsed.Pattern = &Pattern{Shape: TypeArgument, Variable: variable}
		}
		if !pack && !optional {
			signature.Required++
		}
		signature.Params = append(signature.Params, parsed)
	}
	return signature
}

func parsePattern(text string) *Pattern {
	if elem, ok := strings.CutSuffix(text, "*"); ok {
		return compound(PointerTo, elem)
	}
	if inner, ok := strings.CutSuffix(text, " | void)"); ok {
		return compound(Optional, inner[1:])
	}
	if name, args, ok := strings.Cut(text, "<"); ok {
		return compound(map[string]Shape{"list": ListOf, "set": SetOf, "map": MapOf}[name], args[:len(args)-1])
	}
	switch text {
	case "T", "U", "K", "V":
		return &Pattern{Shape: Variable, Variable: strings.Index(Variables, text)}
	case "integer":
		return &Pattern{Shape: AnyInteger}
	case "auto":
		return &Pattern{Shape: AnyValue}
	case "shown":
		return &Pattern{Shape: Shown}
	case "never":
		return &Pattern{Type: types.Never}
	}
	if t := types.Named(text); t != nil {
		return &Pattern{Type: t}
	}
	panic("no such type in a built-in's signature: " + text)
}

// compound makes a pattern with parts, or an exact one if none of them has a variable.
func compound(shape Shape, parts string) *Pattern {
	pattern, exact := &Pattern{Shape: shape}, true
	for _, part := range splitList(parts) {
		parsed := parsePattern(part)
		pattern.Parts, exact = append(pattern.Parts, parsed), exact && parsed.Shape == Exactly
	}
	if exact {
		return &Pattern{Type: pattern.Fill(&Deduced{})}
	}
	return pattern
}

// splitList splits at the commas that no angle brackets enclose.
func splitList(text string) []string {
	var items []string
	start, depth := 0, 0
	for i, c := range text + "," {
		switch {
		case c == '<':
			depth++
		case c == '>':
			depth--
		case c == ',' && depth == 0 && i > start:
			items, start = append(items, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return items
}

// Deduced holds the types that the variables stand for in one call.
type Deduced [len(Variables)]*types.Type

// Match reports whether a type has the pattern's shape, and decides the variables that are still open.
func (p *Pattern) Match(t *types.Type, deduced *Deduced) bool {
	switch p.Shape {
	case Variable:
		if deduced[p.Variable] == nil {
			deduced[p.Variable] = t
		}
		return true
	case PointerTo:
		return t.Kind() == types.KindPointer && p.Parts[0].Match(t.Elem(), deduced)
	case ListOf:
		return t.Kind() == types.KindList && p.Parts[0].Match(t.Elem(), deduced)
	case SetOf:
		return t.Kind() == types.KindSet && p.Parts[0].Match(t.Elem(), deduced)
	case MapOf:
		return t.Kind() == types.KindMap && p.Parts[0].Match(t.Key(), deduced) && p.Parts[1].Match(t.Elem(), deduced)
	}
	return p.Type == t
}

// Fill gives the type of a pattern whose variables are all decided.
func (p *Pattern) Fill(deduced *Deduced) *types.Type {
	switch p.Shape {
	case Variable:
		return deduced[p.Variable]
	case PointerTo:
		return types.Pointer(p.Parts[0].Fill(deduced))
	case ListOf:
		return types.List(p.Parts[0].Fill(deduced))
	case SetOf:
		return types.Set(p.Parts[0].Fill(deduced))
	case MapOf:
		return types.Map(p.Parts[0].Fill(deduced), p.Parts[1].Fill(deduced))
	case Optional:
		return types.Optional(p.Parts[0].Fill(deduced))
	}
	return p.Type
}

// Implicit lists the variables that the arguments' types decide, in the order in which they first appear.
func (s *Signature) Implicit() []int {
	var listed []int
	var seen [len(Variables)]bool
	var visit func(p *Pattern)
	visit = func(p *Pattern) {
		if p.Shape == Variable && !seen[p.Variable] {
			listed = append(listed, p.Variable)
		}
		if p.Shape == Variable || p.Shape == TypeArgument {
			seen[p.Variable] = true
		}
		for _, part := range p.Parts {
			visit(part)
		}
	}
	for _, param := range s.Params {
		visit(param.Pattern)
	}
	return listed
}
