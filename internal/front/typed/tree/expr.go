package tree

import "doir/internal/base/source"

// Expr is a pointer to one of the structs that embed Typed. Operands are evaluated from left to
// right unless a node says otherwise. Only a call can have the type Void, and only in an ExprStmt.
type Expr interface {
	Span() source.Span
	Type() *Type
}

// Typed is what every expression has.
type Typed struct {
	At source.Span
	T  *Type
}

// Span gives the expression's text.
func (t *Typed) Span() source.Span { return t.At }

// Type gives the type of the expression's value.
func (t *Typed) Type() *Type { return t.T }

// Literals.
type (
	// IntLit is an int, a byte or a rune, as its type says. A minus sign on an int literal is part of it.
	IntLit struct {
		Typed
		Value int64
	}
	// FloatLit is finite and not negative.
	FloatLit struct {
		Typed
		Value float64
	}
	// BoolLit is `true` or `false`.
	BoolLit struct {
		Typed
		Value bool
	}
	// TextLit is a string, whose Value is valid UTF-8, or bytes.
	TextLit struct {
		Typed
		Value string
	}
	// NilLit has the type Nil. A Widen makes it an optional.
	NilLit struct{ Typed }
	// EnumLit is `Enum.Variant`.
	EnumLit struct {
		Typed
		Variant *Variant
	}
	// TupleLit is `(a, b)`.
	TupleLit struct {
		Typed
		Elems []Expr
	}
	// ListLit is a new list.
	ListLit struct {
		Typed
		Elems []Expr
	}
	// SetLit is a new set: `{a, b}`, `Set(a, b)` or `Set()`. Elements may repeat.
	SetLit struct {
		Typed
		Elems []Expr
	}
	// MapLit is a new map: `{k: v}` or `Map()`. Each key is evaluated before its value; a repeated key's last value wins.
	MapLit struct {
		Typed
		Keys, Values []Expr
	}
)

// Names, and parts of values.
type (
	// VarRef has the variable's declared type. A Narrow around it says where more is known.
	VarRef struct {
		Typed
		Var *Var
	}
	// FuncRef is a function as a value. It is never a Method.
	FuncRef struct {
		Typed
		Func *Func
	}
	// FieldRef is a field of X, a struct.
	FieldRef struct {
		Typed
		X     Expr
		Field *Field
	}
	// SharedField reads a field that every member of the union X has, with one type. It is never a target.
	SharedField struct {
		Typed
		X Expr
		// Field is that of the first member.
		Field *Field
	}
	// TupleElem is `X.0`.
	TupleElem struct {
		Typed
		X     Expr
		Index int
	}
	// Index is `X[Index]` of a list, string, bytes or map.
	Index struct {
		Typed
		X, Index Expr
	}
	// Slice is `X[Low:High]` of a list, string or bytes.
	Slice struct {
		Typed
		X, Low, High Expr
	}
)

// Operators.
type (
	// Unary is Neg (int, float, byte), Not (bool) or Complement (int, byte).
	Unary struct {
		Typed
		Op Op
		X  Expr
	}
	// Binary has operands of one type, except that a shift's Y is always an int. See Op for the types.
	Binary struct {
		Typed
		Op   Op
		OpAt source.Span
		X, Y Expr
	}
	// IsNil is `X == nil`, or `X != nil` if Negated. X is a union that has Nil.
	IsNil struct {
		Typed
		X       Expr
		Negated bool
	}
	// Conditional is `Cond ? Then : Else`.
	Conditional struct {
		Typed
		Cond, Then, Else Expr
	}
)

// Arguments is what a call passes.
type Arguments struct {
	// Args is in the order of the parameters or fields.
	Args []Expr
	// Order lists indexes of Args in the order of evaluation. It is nil if that is from left to right.
	Order []int
}

// Calls.
type (
	// Call calls a declared function, or a method with the receiver as Args[0].
	Call struct {
		Typed
		Func *Func
		Arguments
	}
	// CallValue calls a function value, which is evaluated first.
	CallValue struct {
		Typed
		Callee Expr
		Args   []Expr
	}
	// New makes a struct, with one argument for each field.
	New struct {
		Typed
		Struct *Struct
		Arguments
	}
	// CallBuiltin calls a built-in. The types of Args tell its overloads apart.
	CallBuiltin struct {
		Typed
		Builtin Builtin
		Args    []Expr
	}
)

// Conversions.
type (
	// Widen gives X as a sum that has all the Members of X's type. X may be a sum itself.
	Widen struct {
		Typed
		X Expr
	}
	// Narrow gives X, a sum, as the member or smaller sum that it is known to hold. It cannot fail.
	Narrow struct {
		Typed
		X Expr
	}
	// LineOrEmpty is `ReadLine()` as a string: "" at the end of input. X is the call, a string?.
	LineOrEmpty struct {
		Typed
		X Expr
	}
)

// Bad stands for an expression with an error. Parts holds what could be checked of it.
type Bad struct {
	Typed
	Parts []Expr
}

// Op is an operator.
type Op uint8

// The operators.
const (
	// Or and And take bools, and evaluate Y only if they must.
	Or Op = iota
	And
	// Eq and Ne take any type, functions and Nil included.
	Eq
	Ne
	// Lt to Ge take int, float, byte, rune, string, and lists of what they take.
	Lt
	Le
	Gt
	Ge
	// BitOr to Shr take int and byte.
	BitOr
	BitXor
	BitAnd
	Shl
	Shr
	// Plus to Rem take int, float and byte.
	Plus
	Minus
	Mul
	Div
	Rem
	Neg
	Not
	Complement
)

func (op Op) String() string {
	return [...]string{"||", "&&", "==", "!=", "<", "<=", ">", ">=", "|", "^", "&", "<<", ">>", "+", "-", "*", "/", "%", "-", "!", "~"}[op]
}
