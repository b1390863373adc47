package tree

import "doir/internal/base/source"

// MaxArms bounds the arms of the Ifs and Matches around any statement, added up: the third arm of
// an If inside the fifth case of a Match counts eight. So short chains of arms may be lowered as nested branches.
const MaxArms = 2500

// Stmt is a pointer to one of the structs that embed Placed.
type Stmt interface {
	Span() source.Span
	isStmt()
}

// Placed is what every statement has.
type Placed struct{ At source.Span }

// Span gives the statement's text.
func (p *Placed) Span() source.Span { return p.At }

func (*Placed) isStmt() {}

// Block is the statements between braces.
type Block struct {
	At source.Span
	// Stmts ends at the first statement that control cannot get past.
	Stmts []Stmt
	// Unreachable is the statements after that one. They are checked, and need not be lowered.
	Unreachable []Stmt
	// Leaves says that control never runs off the end. The last of Stmts is then a Return, Throw, Break,
	// Continue or call of Exit; an If, Match or Try whose every way leaves; or an Endless While.
	Leaves bool
}

// Simple statements.
type (
	// Let declares a variable. A missing initializer has become the zero value, written as literals.
	// `let _` has a Var too, which nothing uses.
	Let struct {
		Placed
		Var   *Var
		Value Expr
	}
	// Assign stores in a VarRef, a FieldRef, or an Index of a list or map. Target's operands are evaluated first.
	Assign struct {
		Placed
		Target, Value Expr
	}
	// Update is `Target Op= Value`, with the types of a Binary. Target's operands are evaluated once, first.
	Update struct {
		Placed
		Op            Op
		OpAt          source.Span
		Target, Value Expr
	}
	// Unpack is `a, b = Value`. It binds the unnamed Tuple to Value, then runs Assigns, whose values
	// are elements of Tuple. A `_` target has no Assign.
	Unpack struct {
		Placed
		Tuple   *Var
		Value   Expr
		Assigns []*Assign
	}
	// ExprStmt evaluates X, of any type, and drops the value.
	ExprStmt struct {
		Placed
		X Expr
	}
	// Return has a nil Value exactly if the function's result is Void.
	Return struct {
		Placed
		Value Expr
	}
	// Break leaves the innermost loop.
	Break struct{ Placed }
	// Continue starts the innermost loop's next pass.
	Continue struct{ Placed }
	// Throw throws any value. Of a sum, it throws the member that is held.
	Throw struct {
		Placed
		Value Expr
		// Rethrows is the clause whose binding Value is, if nothing assigns to that. Otherwise it is nil.
		Rethrows *Catch
	}
)

// If is a whole `else if` chain. Else may be nil.
type If struct {
	Placed
	Arms []Arm
	Else *Block
}

// Arm is one condition of an If, and its block.
type Arm struct {
	Cond Expr
	Body *Block
}

// Loops. A binding that is absent or `_` is nil. The body may assign to a binding, which does not affect the next pass.
type (
	// While is Endless if Cond is the literal `true` and no Break leaves it.
	While struct {
		Placed
		Cond    Expr
		Body    *Block
		Endless bool
	}
	// ForRange evaluates its ints once. Start and Step are nil if they were not written.
	ForRange struct {
		Placed
		Var              *Var
		Start, End, Step Expr
		Body             *Block
	}
	// ForEach goes over a list, string, bytes, set or map. Key is the index, or a map's key, even in
	// `for k in m`. Value is the element, or a map's value. A set has no Key.
	ForEach struct {
		Placed
		Key, Value *Var
		Over       Expr
		Body       *Block
	}
)

// Match dispatches on an enum or a sum. A value goes to the first of Cases that takes it. One always does.
type Match struct {
	Placed
	Subject Expr
	Cases   []*Case
	// Unreachable is a `default` for which nothing is left, or nil. It need not be lowered.
	Unreachable *Case
}

// Case is one clause of a Match.
type Case struct {
	At source.Span
	// Type is the member or the interface that the case takes, or nil for a `default`.
	Type *Type
	// Variant is set if the case takes only that value of the enum Type.
	Variant *Variant
	// Var may be nil. It gets the subject, narrowed to Var.Type.
	Var  *Var
	Body *Block
}

// Try has at least one catch, or a Finally. Any of its blocks may return, break, continue or throw.
type Try struct {
	Placed
	Body    *Block
	Catches []*Catch
	Finally *Block
}

// Catch is one clause of a Try.
type Catch struct {
	At source.Span
	// Type is nil in a clause that takes everything, which is the last.
	Type *Type
	// Var is nil for `_`. Its type has all that gets past the earlier clauses to this one, and perhaps more.
	Var  *Var
	Body *Block
}
