package tree

import (
	"cmp"
	"slices"
	"strings"
)

// Kind is the outermost shape of a type.
type Kind uint8

// The kinds. An optional is a union with Nil among its parts.
const (
	KindInvalid Kind = iota
	KindVoid
	KindBool
	KindInt
	KindFloat
	KindByte
	KindRune
	KindString
	KindBytes
	KindNil
	KindList
	KindMap
	KindSet
	KindTuple
	KindFunc
	KindStruct
	KindInterface
	KindEnum
	KindUnion
)

// Type is interned: two types of one program are the same exactly if their pointers are.
type Type struct {
	Kind Kind
	// ID is unique in the program, and the same from run to run.
	ID int
	// Key is a map's key: a primitive, bytes, an enum, or a tuple of such. So is a set's Elem.
	Key *Type
	// Elem is a list's or a set's element, or a map's value.
	Elem *Type
	// Parts is a tuple's elements, or a function's parameters. Those of a union are read through Alternatives.
	Parts []*Type
	// Result is a function's, and may be Void.
	Result *Type

	// Whole is set for a remainder: a union that is a wide one without the few alternatives in Lacks, sorted by ID.
	// A `default`, or a `catch` without a type, makes one. Whole is not a remainder itself.
	Whole *Type
	Lacks []*Type

	Struct    *Struct
	Interface *Interface
	Enum      *Enum

	members     []*Type
	depth, size int
	fingerprint uint64
	// misfits holds the alternatives that do not fit each type.
	misfits map[*Type][]*Type
}

// The types without parts, which all programs share. Nil is the type of `nil`, and a variable may have it.
var (
	Invalid = &Type{Kind: KindInvalid, ID: 0}
	Void    = &Type{Kind: KindVoid, ID: 1}
	Bool    = &Type{Kind: KindBool, ID: 2}
	Int     = &Type{Kind: KindInt, ID: 3}
	Float   = &Type{Kind: KindFloat, ID: 4}
	Byte    = &Type{Kind: KindByte, ID: 5}
	Rune    = &Type{Kind: KindRune, ID: 6}
	String  = &Type{Kind: KindString, ID: 7}
	Bytes   = &Type{Kind: KindBytes, ID: 8}
	Nil     = &Type{Kind: KindNil, ID: 9}
)

// IsSum reports whether t is a union, an optional or an interface.
func (t *Type) IsSum() bool { return t.Kind == KindUnion || t.Kind == KindInterface }

// Members gives the types that a value of t can have at run time, sorted by ID: no unions, no
// interfaces and no repeats. A type that is not a sum is its own only member. A sum may have one
// member or none, since an interface may. Different sums may have the same members.
func (t *Type) Members() []*Type {
	if !t.IsSum() {
		return []*Type{t}
	}
	if t.members == nil {
		if t.Kind == KindInterface {
			for _, s := range t.Interface.Structs {
				t.members = append(t.members, s.Type)
			}
		} else {
			for _, part := range t.Alternatives() {
				t.members = append(t.members, part.Members()...)
			}
		}
		t.members = sortedSet(t.members)
	}
	return t.members
}

// Depth is how many levels of brackets the type has when written out.
func (t *Type) Depth() int { return t.depth }

// Size is how many types the type mentions when written out. A named type counts as one.
func (t *Type) Size() int { return t.size + 1 }

func byID(a, b *Type) int { return cmp.Compare(a.ID, b.ID) }

func sortedSet(types []*Type) []*Type {
	slices.SortFunc(types, byID)
	return slices.Compact(types)
}

// String gives the type as a program writes it.
func (t *Type) String() string {
	var text strings.Builder
	t.write(&text)
	return text.String()
}

func (t *Type) write(text *strings.Builder) {
	list := func(open, separator, end string, parts ...*Type) {
		text.WriteString(open)
		for i, part := range parts {
			if i > 0 {
				text.WriteString(separator)
			}
			part.write(text)
		}
		text.WriteString(end)
	}
	switch t.Kind {
	case KindList:
		list("list[", "", "]", t.Elem)
	case KindSet:
		list("set[", "", "]", t.Elem)
	case KindMap:
		list("map[", ", ", "]", t.Key, t.Elem)
	case KindTuple:
		list("(", ", ", ")", t.Parts...)
	case KindFunc:
		list("fn[", ", ", "]", append(slices.Clone(t.Parts), t.Result)...)
	case KindUnion:
		switch others := except(t.Alternatives(), []*Type{Nil}); {
		case !t.Has(Nil):
			list("", " | ", "", others...)
		case len(others) == 1:
			list("", "", "?", others...)
		default:
			list("", " | ", " | nil", others...)
		}
	case KindStruct:
		text.WriteString(t.Struct.Name)
	case KindInterface:
		text.WriteString(t.Interface.Name)
	case KindEnum:
		text.WriteString(t.Enum.Name)
	default:
		text.WriteString([...]string{"?", "void", "bool", "int", "float", "byte", "rune", "string", "bytes", "nil"}[t.Kind])
	}
}

// Types interns the types of one program. The zero Types is ready to use.
// A type made from an Invalid part is Invalid.
type Types struct {
	interned   map[string]*Type
	unions     map[uint64][]*Type
	remainders map[string]*Type
	optionals  map[*Type]*Type
	count      int
}

// Named gives a new struct, interface or enum type. The caller fills in its declaration.
func (ts *Types) Named(kind Kind) *Type {
	ts.count++
	return &Type{Kind: kind, ID: Nil.ID + ts.count}
}

// List gives list[elem].
func (ts *Types) List(elem *Type) *Type { return ts.intern(Type{Kind: KindList, Elem: elem}) }

// Set gives set[elem].
func (ts *Types) Set(elem *Type) *Type { return ts.intern(Type{Kind: KindSet, Elem: elem}) }

// Map gives map[key, value].
func (ts *Types) Map(key, value *Type) *Type {
	return ts.intern(Type{Kind: KindMap, Key: key, Elem: value})
}

// Tuple gives the tuple of two or more elements.
func (ts *Types) Tuple(elems ...*Type) *Type { return ts.intern(Type{Kind: KindTuple, Parts: elems}) }

// Func gives the type of a function value.
func (ts *Types) Func(params []*Type, result *Type) *Type {
	return ts.intern(Type{Kind: KindFunc, Parts: params, Result: result})
}

// Adopt gives the equal of a type from another check of the same file. Declared holds the named types by ID.
func (ts *Types) Adopt(t *Type, declared map[int]*Type) *Type {
	switch {
	case t == nil || t.ID <= Nil.ID:
		return t
	case t.Kind == KindStruct || t.Kind == KindInterface || t.Kind == KindEnum:
		return declared[t.ID]
	}
	var parts []*Type
	written := t.Parts
	if t.Kind == KindUnion {
		written = t.Alternatives()
	}
	for _, part := range written {
		parts = append(parts, ts.Adopt(part, declared))
	}
	if t.Kind == KindUnion {
		return ts.Union(parts...)
	}
	return ts.intern(Type{
		Kind: t.Kind, Parts: parts,
		Key: ts.Adopt(t.Key, declared), Elem: ts.Adopt(t.Elem, declared), Result: ts.Adopt(t.Result, declared),
	})
}

func (ts *Types) intern(shape Type) *Type {
	parts := append([]*Type{shape.Key, shape.Elem, shape.Result}, shape.Parts...)
	parts = slices.DeleteFunc(parts, func(part *Type) bool { return part == nil })
	if slices.Contains(parts, Invalid) {
		return Invalid
	}
	return Remember(&ts.interned, string(rune(shape.Kind))+Key(parts), func() *Type {
		shape.measure(parts)
		return ts.add(shape)
	})
}

func (t *Type) measure(parts []*Type) {
	for _, part := range parts {
		t.depth, t.size = max(t.depth, part.depth+1), t.size+part.Size()
	}
}

func (ts *Types) add(shape Type) *Type {
	t := ts.Named(shape.Kind)
	shape.ID, shape.Parts = t.ID, slices.Clone(shape.Parts)
	*t = shape
	return t
}
