// Package syntax is DOIR's syntax tree: what the parser and front ends make, and the checker and printer read.
package syntax

import "doir/internal/base/source"

// File is a program's top level.
type File struct {
	Symbols  *Symbols
	Bindings []*Binding
	// Comments are in source order. A first line that starts with `#!` is among them.
	Comments []source.Span
	// Remarks are printed as comments above their bindings. They are for trees that have no text.
	Remarks map[*Binding][]string
	// Preamble is printed as comments above them all.
	Preamble []string
	// Tracing is set by a front end whose program is to be traced.
	Tracing *Tracing
}

// Binding is what DOIR calls an expression: `name : type = value`.
// After a syntax error its Value is a *Bad, and its Name may be zero.
type Binding struct {
	Name Name
	// Type is nil if none is written. Colon tells `x := v` and `x : T = v` from `x = v`.
	Type  Expr
	Value Expr
	// Location is the source location that the binding carries, as written: File may be empty.
	Location *source.Place
	End      source.Pos
	Colon    bool
	// Temporary marks a register that a front end invented, whose name nobody would miss.
	Temporary bool
	// Origin says what the register stands for, if a message should say that in place of its name.
	Origin Origin
}

// Origin is what a front end made some stack memory for.
type Origin uint8

// The origins.
const (
	Written     Origin = iota // by the user, or for no reason that they would know
	Variable                  // a variable that is assigned to
	LoopCounter               // the count of a loop's passes
)

// Piece is a *Binding or an Expr.
type Piece interface{ Span() source.Span }

// Span covers the binding, without its location or terminator.
func (b *Binding) Span() source.Span { return source.Span{Start: b.Name.At.Start, End: b.End} }

// Function gives the parts of a function definition: a bare function type with a *Block for a value.
func (b *Binding) Function() (*FuncType, *Block, bool) {
	signature, typed := b.Type.(*FuncType)
	body, braced := b.Value.(*Block)
	return signature, body, typed && braced
}

// Expr is a value, an argument or a type. The grammar cannot always tell which; the checker does.
type Expr interface{ Span() source.Span }

// Bad stands for text that did not parse. Its error is already reported.
type Bad struct{ At source.Span }

// Name is a plain or dotted name. `type`, `block` and `auto`, used as types, are names too.
type Name struct {
	At     source.Span
	Symbol Symbol
}

// LiteralKind tells constants apart.
type LiteralKind uint8

// The kinds of literal.
const (
	Number LiteralKind = iota // Text is its spelling, with any `-`; `-inf` is a Number
	String                    // Text is its bytes, with escapes resolved
	Bool                      // Text is "true" or "false"
)

// Literal is a constant.
type Literal struct {
	At   source.Span
	Kind LiteralKind
	Text string
}

// Aggregate is `{1, 2}` or `{x: 1}`. `{}` is one too, except as a function's body,
// a branch, a trailing block, or after the word `block`.
type Aggregate struct {
	At    source.Span
	Items []Item
}

// Item is one element of an aggregate. Name.Symbol is zero if it goes by position.
type Item struct {
	Name  Name
	Value Expr
}

// Block is bindings in braces. Keyword says that `block` stands before them.
type Block struct {
	At       source.Span
	Bindings []*Binding
	Keyword  bool
}

// Call is `callee(args) modifiers {trailing}{blocks}`. The last Trailing of Args are the blocks
// after the parentheses. At ends at the `)`. Outside a type's position `i32(i32)` parses as a Call.
type Call struct {
	At        source.Span
	Callee    Name
	Modifiers Modifiers
	Trailing  uint32
	Args      []Expr
}

// If is a conditional. Else is a *Block, an *If, or nil if it is missing, which the parser reports.
type If struct {
	At        source.Span
	Condition Expr
	Then      *Block
	Else      Expr
}

// Struct is `type { … }`.
type Struct struct {
	At      source.Span
	Members []*Binding // Type is set; Value is the initial value, or nil
}

// Pointer is `T*`.
type Pointer struct {
	At   source.Span
	Elem Expr
}

// Union is `A | B | …`.
type Union struct {
	At      source.Span
	Members []Expr
}

// Instance is `F<args>`.
type Instance struct {
	At   source.Span
	Func Expr
	Args []Expr
}

// Paren is `(T)`.
type Paren struct {
	At    source.Span
	Inner Expr
}

// FuncType is `R(params) modifiers`.
type FuncType struct {
	At        source.Span
	Result    Expr
	Params    []Param
	Modifiers Modifiers
}

// Param is one parameter. Name.Symbol is zero if it has no name.
type Param struct {
	Type                     Expr
	Name                     Name
	Implicit, Comptime, Pack bool
}

func (e *Bad) Span() source.Span       { return e.At }
func (e *Name) Span() source.Span      { return e.At }
func (e *Literal) Span() source.Span   { return e.At }
func (e *Aggregate) Span() source.Span { return e.At }
func (e *Block) Span() source.Span     { return e.At }
func (e *Call) Span() source.Span      { return e.At }
func (e *If) Span() source.Span        { return e.At }
func (e *Struct) Span() source.Span    { return e.At }
func (e *Pointer) Span() source.Span   { return e.At }
func (e *Union) Span() source.Span     { return e.At }
func (e *Instance) Span() source.Span  { return e.At }
func (e *Paren) Span() source.Span     { return e.At }
func (e *FuncType) Span() source.Span  { return e.At }
