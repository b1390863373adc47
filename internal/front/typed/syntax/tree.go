// Package syntax parses the typed language.
//
// The parser never gives up. After a mistake it sees no more tokens until it reaches a place where
// it can resume, so each construct ends at once with the parts that it has, and marks itself damaged.
package syntax

import (
	"doir/internal/base/source"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/tree"
)

// Node is the part that all syntax has.
type Node struct{ At source.Span }

// Span gives the node's text.
func (n *Node) Span() source.Span { return n.At }

// Ident is a name. Its Text is empty if it is missing.
type Ident struct {
	Node
	Text string
}

// File is a program's declarations, each kind in source order.
type File struct {
	Funcs      []*Func
	Structs    []*Struct
	Interfaces []Interface
	Enums      []*Enum
	// Skipped holds names that text which could not be parsed may have declared.
	Skipped map[string]bool
	// Nameless says that a declaration lacks its name, which any unknown name may be.
	Nameless bool
}

// MayDeclare reports whether a syntax error may have hidden the declaration of a name.
func (f *File) MayDeclare(name string) bool { return f.Nameless || f.Skipped[name] }

// Func is a function, a method or a function literal.
type Func struct {
	Node
	Name Ident
	// Params starts with one that has no Type if the function takes `self`.
	Params []Binding
	Result *Type
	// Comptime is the names that its `doir.comptime` annotations list.
	Comptime []Ident
	// A literal may have Value in place of Body.
	Body  *Block
	Value Expr
	// BadHeader says that parameters may be missing, BadBody that statements may be, and
	// Abandoned that the function nests too deeply to be read.
	BadHeader, BadBody, Abandoned bool
}

// Binding is a name and its type.
type Binding struct {
	Name Ident
	Type *Type
}

// Struct is a struct declaration. Damaged says that members may be missing.
type Struct struct {
	Node
	Name       Ident
	Implements []Ident
	Fields     []Binding
	Methods    []*Func
	Damaged    bool
}

// Interface is an interface declaration.
type Interface struct {
	Node
	Name Ident
}

// Enum is an enum declaration. Damaged says that variants may be missing.
type Enum struct {
	Node
	Name     Ident
	Variants []Ident
	Damaged  bool
}

// Type is a type as written. Head is a keyword, a name, "(" for a tuple, "|" for a union, "?" for an
// optional, or empty after a mistake.
type Type struct {
	Node
	Head string
	Args []*Type
}

// Expr is an expression: one of the types below, an *Ident or a *Func.
type Expr interface{ Span() source.Span }

// The expressions.
type (
	// Literal is a number, a text, or the Keyword `true`, `false` or `nil`.
	Literal struct {
		Node
		Kind scan.Kind
		Text string
	}
	// Unary is a prefix operator.
	Unary struct {
		Node
		Op tree.Op
		X  Expr
	}
	// Binary is an infix operator.
	Binary struct {
		Node
		Op   tree.Op
		OpAt source.Span
		X, Y Expr
	}
	// Conditional is `?:`.
	Conditional struct {
		Node
		Cond, Then, Else Expr
	}
	// Selector is `X.Name`, where Name may be digits.
	Selector struct {
		Node
		X    Expr
		Name Ident
	}
	// Index is `X[Index]`, or with High a slice.
	Index struct {
		Node
		X, Index, High Expr
	}
	// Call has one of Names for each of Args, which is empty if the argument is positional.
	Call struct {
		Node
		Callee Expr
		Args   []Expr
		Names  []Ident
	}
	// Composite is a tuple, list, set or map literal. A map's Elems alternate keys and values.
	Composite struct {
		Node
		Kind  tree.Kind
		Elems []Expr
	}
	// Broken has a syntax error. Partial is what was read of it, or nil.
	Broken struct {
		Node
		Partial Expr
	}
)

// Stmt is a statement: one of the types below.
type Stmt interface{ Span() source.Span }

// Block is statements between braces.
type Block struct {
	Node
	Stmts []Stmt
	// Assigns names the outer variables that the block assigns to.
	Assigns []string
}

// The statements.
type (
	// Let has a nil Value if it has no initializer.
	Let struct {
		Node
		Binding
		Value Expr
		// LacksType is the `=` that stands where the type should, if Type is nil. The checker reports it.
		LacksType source.Span
	}
	// Assign has several Targets if it unpacks a tuple.
	Assign struct {
		Node
		Targets []Expr
		Value   Expr
	}
	// Update is a compound assignment.
	Update struct {
		Node
		Op            tree.Op
		OpAt          source.Span
		Target, Value Expr
	}
	// ExprStmt is an expression by itself.
	ExprStmt struct {
		Node
		X Expr
	}
	// Jump is `return`, `throw`, `break` or `continue`. Value may be nil.
	Jump struct {
		Node
		Keyword string
		Value   Expr
	}
	// If is a whole chain. Else may be nil.
	If struct {
		Node
		Conds  []Expr
		Bodies []*Block
		Else   *Block
	}
	// While is a `while` loop.
	While struct {
		Node
		Cond Expr
		Body *Block
	}
	// For is a loop over a collection or a range.
	For struct {
		Node
		Names []Ident
		Over  Expr
		Body  *Block
	}
	// Match is Damaged if cases may be missing.
	Match struct {
		Node
		Subject Expr
		Cases   []*Clause
		Damaged bool
	}
	// Try may have a nil Finally.
	Try struct {
		Node
		Body    *Block
		Catches []*Clause
		Finally *Block
	}
)

// Clause is a `case`, a `default` or a `catch`. One that takes everything has no Type.
type Clause struct {
	Node
	// Head is the text before the block.
	Head source.Span
	Binding
	// Variant is set in `case Type.Variant`.
	Variant Ident
	Body    *Block
}
