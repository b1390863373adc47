package tree

import (
	"cmp"
	"encoding/binary"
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
	// Parts is a tuple's elements, a function's parameters, or a union's parts as written, sorted by ID.
	// A union's parts are two or more, may be interfaces, and are never unions.
	Parts []*Type
	// Result is a function's, and may be Void.
	Result *Type

	Struct    *Struct
	Interface *Interface
	Enum      *Enum

	members     []*Type
	depth, size int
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
		}
		for _, part := range t.Parts {
			t.members = append(t.members, part.Members()...)
		}
		t.members = sortedSet(t.members)
	}
	return t.members
}

// Has reports whether member is one of t's Members.
func (t *Type) Has(member *Type) bool {
	if !t.IsSum() {
		return t == member
	}
	_, found := slices.BinarySearchFunc(t.Members(), member, byID)
	return found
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
		switch others := slices.DeleteFunc(slices.Clone(t.Parts), func(part *Type) bool { return part == Nil }); {
		case len(others) == len(t.Parts):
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
	interned map[string]*Type
	count    int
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

// Optional gives t?, which is t itself if that already allows nil.
func (ts *Types) Optional(t *Type) *Type { return ts.Union(t, Nil) }

// Union gives the flattened union of the parts: the part itself if only one is left, and Invalid if none is.
func (ts *Types) Union(parts ...*Type) *Type {
	var flat []*Type
	for _, part := range parts {
		if part.Kind == KindUnion {
			flat = append(flat, part.Parts...)
		} else {
			flat = append(flat, part)
		}
	}
	switch flat = sortedSet(flat); len(flat) {
	case 0:
		return Invalid
	case 1:
		return flat[0]
	}
	return ts.intern(Type{Kind: KindUnion, Parts: flat})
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
	for _, part := range t.Parts {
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
	key := []byte{byte(shape.Kind)}
	for _, part := range append([]*Type{shape.Key, shape.Elem, shape.Result}, shape.Parts...) {
		if part == Invalid {
			return Invalid
		}
		if part != nil {
			key = binary.AppendUvarint(key, uint64(part.ID))
			shape.depth = max(shape.depth, part.depth+1)
			shape.size += part.Size()
		}
	}
	if known := ts.interned[string(key)]; known != nil {
		return known
	}
	if ts.interned == nil {
		ts.interned = map[string]*Type{}
	}
	t := ts.Named(shape.Kind)
	shape.ID, shape.Parts = t.ID, slices.Clone(shape.Parts)
	*t = shape
	ts.interned[string(key)] = t
	return t
}
