// Package types describes DOIR's types, and which of them convert to which.
//
// Types are interned: two types are the same exactly when their pointers are equal.
// The compiler and a running program use the same ones, since a type is also a value. Each knows
// its name and its layout, so that the rest of the library can work on any value given only its type.
package types

import (
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"
)

// Kind is the family that a type belongs to.
type Kind uint8

// The kinds of type.
const (
	KindInvalid Kind = iota
	KindNever
	KindVoid
	KindBool
	KindInt
	KindFloat
	KindRune
	KindString
	KindPointer
	KindUnion
	KindStruct
	KindFunc
	KindList
	KindMap
	KindSet
	KindStream
	KindMeta
	KindBlock
	KindIdentifier
)

// MaxBits is the width of the widest integer.
const MaxBits = 65535

// Type is a DOIR type.
type Type struct {
	kind   Kind
	signed bool
	bits   int
	// serial orders types by age, and so says which part of a derived type remembers it.
	serial uint64
	name   string
	// parts is a pointer's or a list's element, a map's key and value, a union's members,
	// or a function's result and then its parameters.
	parts     []*Type
	structure *structure
	// tags finds the members of a large union, whose layout is kept too.
	tags    map[*Type]int
	known   atomic.Pointer[layout]
	pointer atomic.Pointer[Type]
	// derived, unions and retaggings hold what was worked out from this type and older ones. The lock interned guards them.
	derived    map[string]*Type
	unions     map[string]*Type
	retaggings map[[2]*Type][]int
	// optional is the union of this type and void, once something has asked for it.
	optional atomic.Pointer[Type]
}

// The types that have no parts.
var (
	// Invalid is the type of whatever has an error. It spreads without further errors.
	Invalid = basic(KindInvalid, "invalid")
	// Never is the type of an expression that does not come back.
	Never      = basic(KindNever, "never")
	Void       = basic(KindVoid, "void")
	Bool       = basic(KindBool, "bool")
	Rune       = basic(KindRune, "rune")
	String     = basic(KindString, "string")
	Stream     = basic(KindStream, "stream")
	Meta       = basic(KindMeta, "type")
	Block      = basic(KindBlock, "block")
	Identifier = basic(KindIdentifier, "identifier")

	I1  = Int(1, true)
	U8  = Int(8, false)
	I64 = Int(64, true)
	U64 = Int(64, false)
	F16 = float(16)
	F32 = float(32)
	F64 = float(64)
)

var (
	serials  atomic.Uint64
	interned sync.Mutex
	integers = map[int]*Type{}
)

func basic(kind Kind, name string) *Type {
	return &Type{kind: kind, name: name, serial: serials.Add(1)}
}

func float(bits int) *Type {
	t := basic(KindFloat, "")
	t.bits = bits
	return t
}

// Int gives `iN` or `uN`. The width is from 1 to MaxBits.
func Int(bits int, signed bool) *Type {
	key := bits
	if signed {
		key = -bits
	}
	interned.Lock()
	defer interned.Unlock()
	t := integers[key]
	if t == nil {
		t = basic(KindInt, "")
		t.bits, t.signed = bits, signed
		integers[key] = t
	}
	return t
}

// Pointer gives `T*`.
func Pointer(elem *Type) *Type {
	if t := elem.pointer.Load(); t != nil {
		return t
	}
	elem.pointer.CompareAndSwap(nil, &Type{kind: KindPointer, parts: []*Type{elem}, serial: serials.Add(1)})
	return elem.pointer.Load()
}

// List gives `list<T>`.
func List(elem *Type) *Type { return derive(KindList, []*Type{elem}) }

// Set gives `set<T>`.
func Set(elem *Type) *Type { return derive(KindSet, []*Type{elem}) }

// Map gives `map<K, V>`.
func Map(key, value *Type) *Type { return derive(KindMap, []*Type{key, value}) }

// Func gives the type of a function value.
func Func(result *Type, params ...*Type) *Type {
	return derive(KindFunc, append([]*Type{result}, params...))
}

// derive interns a type in its newest part, so that it is collected along with a program's structs.
func derive(kind Kind, parts []*Type) *Type {
	newest, key := newestOf(parts), appendKey(make([]byte, 0, 64), kind, parts)
	interned.Lock()
	defer interned.Unlock()
	if t := newest.derived[string(key)]; t != nil {
		return t
	}
	t := &Type{kind: kind, parts: parts, serial: serials.Add(1)}
	if kind == KindUnion && len(parts) > largeUnion {
		t.tags = make(map[*Type]int, len(parts))
		for tag, member := range parts {
			t.tags[member] = tag
		}
	}
	remember(&newest.derived, key, t)
	return t
}

func newestOf(parts []*Type) *Type { return slices.MaxFunc(parts, CompareAges) }

func appendKey(key []byte, kind Kind, parts []*Type) []byte {
	key = append(key, byte(kind))
	for _, part := range parts {
		key = binary.AppendUvarint(key, part.serial)
	}
	return key
}

func remember(table *map[string]*Type, key []byte, t *Type) {
	if *table == nil {
		*table = map[string]*Type{}
	}
	(*table)[string(key)] = t
}

// Kind gives the type's family.
func (t *Type) Kind() Kind { return t.kind }

// Bits gives the width of an integer or a float.
func (t *Type) Bits() int { return t.bits }

// Signed reports whether an integer type holds negative numbers. `i1` does not: it holds 0 and 1.
func (t *Type) Signed() bool { return t.signed && t.bits > 1 }

// Elem gives what a pointer points to, a list's or a set's element, or a map's value.
func (t *Type) Elem() *Type { return t.parts[len(t.parts)-1] }

// Key gives a map's key or a set's element.
func (t *Type) Key() *Type { return t.parts[0] }

// Result gives a function's result.
func (t *Type) Result() *Type { return t.parts[0] }

// Params gives a function's parameters.
func (t *Type) Params() []*Type { return t.parts[1:] }

// IsNumber reports whether the type is an integer or a float.
func (t *Type) IsNumber() bool { return t.kind == KindInt || t.kind == KindFloat }

// IsWide reports whether the type is an integer of more than 64 bits.
func (t *Type) IsWide() bool { return t.kind == KindInt && t.bits > 64 }

// IsCollection reports whether the type is a list, a map or a set.
func (t *Type) IsCollection() bool {
	return t.kind == KindList || t.kind == KindMap || t.kind == KindSet
}

// IsBytes reports whether the type is `u8*`, which stands for text.
func (t *Type) IsBytes() bool { return t.kind == KindPointer && t.parts[0] == U8 }

// Parts gives the types that this one is written with, such as a pointer's element. A struct has none.
func (t *Type) Parts() []*Type { return t.parts }
