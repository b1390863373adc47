// Package tree is a checked program of the typed language.
//
// The checker has done the thinking: names are resolved, every expression has a type, and a value
// always has exactly the type of the place it goes to, because each change of type is a node of its
// own (Widen, Narrow, LineOrEmpty). Parentheses and annotations are gone.
//
// A program with errors still has a tree, for editors. Only that tree holds Bad nodes, the Invalid
// type, nil in a slice of arguments, or values that do not suit their place.
package tree

import (
	"slices"

	"doir/internal/base/source"
)

// MaxDepth bounds how deeply statements and expressions nest, together, and how deeply a type does.
// A conversion may add one node to each level. The arms of an If or a Match are one level in all.
const MaxDepth = 1000

// Program is one file.
type Program struct {
	File  *source.File
	Types *Types
	// Funcs is every function: declared ones and methods in source order, then lifted ones.
	Funcs []*Func
	// Main is nil in a library.
	Main *Func
	// Structs starts with the built-in errors.
	Structs    []*Struct
	Interfaces []*Interface
	Enums      []*Enum
	// Errors holds the built-in error structs. Each has the one field `message: string`.
	Errors [ErrorKinds]*Struct
	// Thrown is each type that can be in flight: the built-in errors, and all that a Throw may throw. None is a sum.
	Thrown []*Type
	// Vars is every named variable and parameter.
	Vars []*Var
	// Uses is every mention of a name other than its declaration, in source order.
	Uses []Use
}

// ErrorKind names a struct that built-in operations throw.
type ErrorKind uint8

// The built-in errors, and their count.
const (
	KeyError ErrorKind = iota
	IndexError
	ZeroDivisionError
	AssertError
	NilError
	ValueError
	IOError
	ErrorKinds
)

func (k ErrorKind) String() string {
	return [...]string{"KeyError", "IndexError", "ZeroDivisionError", "AssertError", "NilError", "ValueError", "IOError"}[k]
}

// Symbol is what a name means: a *Var, *Func, *Struct, *Field, *Interface, *Enum, *Variant or Builtin.
type Symbol interface {
	// Declared gives the name and its place, which is zero for what the program did not write.
	Declared() Decl
}

// Decl is a name where it is declared.
type Decl struct {
	Name   string
	NameAt source.Span
}

// Declared implements Symbol.
func (d Decl) Declared() Decl { return d }

// Use is one mention of a name.
type Use struct {
	At     source.Span
	Symbol Symbol
	// Type is the type that a variable or field has here, after narrowing. It is nil for other symbols.
	Type *Type
}

// Var is a local variable, a parameter, or a binding of a loop, case or catch.
// Several variables of one function may share a name.
type Var struct {
	Decl
	Type *Type
	// Assigned says that some Assign or Update has the variable itself as its target.
	Assigned bool
	// Comptime marks a parameter for whose values the function is specialised.
	Comptime bool
	// Used says that some expression reads it.
	Used bool
	// Scope is the text in which the name can be used.
	Scope source.Span
}

// Specialised reports whether the function has a `comptime` parameter.
func (f *Func) Specialised() bool {
	return slices.ContainsFunc(f.Params, func(v *Var) bool { return v.Comptime })
}

// FuncKind says where a function came from.
type FuncKind uint8

// The kinds of function.
const (
	Declared FuncKind = iota
	Method
	// Literal is a function literal. Its Name is that of the declared function or method around it.
	Literal
	// Wrapper is a built-in used as a value. Its Name is the built-in's, which its body calls.
	Wrapper
)

// Func is a top-level function. Nothing captures. Only the names of Declared functions are unique.
type Func struct {
	Decl
	Kind FuncKind
	At   source.Span
	// Receiver is the struct of a Method, whose first parameter is `self`.
	Receiver *Struct
	// Params may be named "_", more than once.
	Params []*Var
	Result *Type
	// Type is the function's type as a value, `self` included.
	Type *Type
	// Body always Leaves, unless Result is Void.
	Body *Block
	// Locals is every other variable of the body, in order of declaration.
	Locals []*Var
}

// Struct is a struct declaration. It may have no fields, and may hold itself.
type Struct struct {
	Decl
	At      source.Span
	Type    *Type
	Fields  []*Field
	Methods []*Func
	// Implements may be nil.
	Implements *Interface
	// ToString is the method that overrides the built-in's format, or nil.
	ToString *Func
}

// Field is a struct's field, at Owner.Fields[Index].
type Field struct {
	Decl
	Owner *Struct
	Index int
	Type  *Type
}

// Interface is a closed set of structs, which may be empty.
type Interface struct {
	Decl
	At      source.Span
	Type    *Type
	Structs []*Struct
}

// Enum is an enum declaration, with at least one variant.
type Enum struct {
	Decl
	At       source.Span
	Type     *Type
	Variants []*Variant
}

// Variant is an enum's value, at Owner.Variants[Index].
type Variant struct {
	Decl
	Owner *Enum
	Index int
}
