package core

import (
	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Program is a checked program.
type Program struct {
	Files   *source.Set
	Symbols *syntax.Symbols
	// Top is the top-level expressions, in order.
	Top *Body
	// Main is called after Top. It is nil if there is none, or if the top level calls it itself.
	Main *Func
	// DefinesMain is set in both cases.
	DefinesMain bool
	Funcs       []*Func
	// Definitions are the top-level names, in order.
	Definitions []Definition
	// Imports are the other files, in the order in which they were read.
	Imports []Import
	Library Library
	// Evaluated lists the calls of functions that required evaluation has replaced.
	Evaluated []source.Span
	// Structs says how each struct came to be.
	Structs map[*types.Type]*StructInfo
	// TypeNames are the names that the program gives to types, in the order in which they were checked.
	TypeNames []TypeName
}

// TypeName is one name for a type, which may have others.
type TypeName struct {
	// Value is of type `type`. It has become a constant if the program needed it while it was checked.
	Value *Node
	Name  syntax.Symbol
}

// Definition is a top-level name and what it stands for.
type Definition struct {
	Binding *syntax.Binding
	// Value is nil for what has no place in the core: a generic function, a block or an identifier.
	Value *Node
	// Global says that `=` in a function stores through the name.
	Global bool
	// Imported marks another file's, which is listed only because one that has no Value names it.
	Imported bool
}

// Import is a file that a program imports. Through is the main file's import that led to it.
type Import struct {
	File    *source.File
	Through source.Span
}

// Library is what has to change in the Definitions' text, if they are to stand in one file.
type Library struct {
	Renames []Rename
	// Registers are bindings that need a colon, or they might store to another file's global.
	Registers []*syntax.Binding
	// Refusal is set if no change will do.
	Refusal *diag.Diagnostic
}

// Rename gives a name in the text another spelling.
type Rename struct {
	Name *syntax.Name
	To   syntax.Symbol
}

// StructInfo is what a struct's type doesn't say about it.
type StructInfo struct {
	At source.Span
	// Maker and Args are the call of a type function that named the struct. Maker is nil if none did.
	// An argument that is no value is a constant of type identifier, which has only a Name.
	Maker *syntax.Binding
	Args  []*Node
	// Initial has a constant, or nil, for each member.
	Initial []*Node
}

// AddFunc gives a function its index.
func (p *Program) AddFunc(f *Func) *Func {
	f.Index = len(p.Funcs)
	p.Funcs = append(p.Funcs, f)
	return f
}

// Func gives the function with an index.
func (p *Program) Func(index int) *Func { return p.Funcs[index] }

// FuncOf gives the function that a value stands for. The value must not be null.
func (p *Program) FuncOf(c value.Cell) *Func { return p.Funcs[FuncIndex(int(c.Word))] }

// FuncIndex gives the Index of the function whose value is a word. The word 0 is null.
func FuncIndex(word int) int { return word - 1 }

// Body gives a function's code as the checker left it.
func (p *Program) Body(f *Func) (*Body, error) { return f.Body, nil }

// HelperPrefix starts the top-level names that a library gains by being folded. Folding again doesn't keep
// them for their own sake, or each round would add more.
const HelperPrefix = "%aux_"
