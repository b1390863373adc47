package check

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// Observer hears what the checker finds out about names, the prelude's included.
type Observer interface {
	// Declared comes once for each definition in the program's text, after the one that holds it.
	// Of the files that it imports, it comes only for the top-level names that they bring.
	Declared(Declaration)
	// Bound comes each time that a definition is checked, which may be never, or many times.
	Bound(name syntax.Name, to Meaning)
	// Used may come many times for one name, the best informed first. The definition is zero for what is predeclared.
	Used(name syntax.Name, definition source.Span)
}

// Role is the sort of a definition.
type Role uint8

// The roles. A Lent name is one that a call binds around a block, as `for` does.
const (
	Register Role = iota
	Lent
	Parameter
	Function
	Struct
	Member
)

// Declaration is a definition as the text has it.
type Declaration struct {
	Name syntax.Name
	Role Role
	// Written is its type, if the text gives one. Literal says that its value is spelled out too.
	Whole, Written source.Span
	Literal        bool
	// Scope is where it can be named, and is zero at the top level.
	Scope source.Span
	// Owner is the name of the function that holds it, or of a member's struct.
	Owner source.Span
}

// Meaning is what a definition stood for, one time that it was checked.
type Meaning struct {
	// Node is nil for a member, and for what exists only while checking. It may yet become a constant.
	Node *core.Node
	Type *types.Type
	// Signature stands in for the Type of a function.
	Signature string
	// Value spells an untyped constant or an identifier.
	Value string
	// Dead says that the code is checked, but not kept.
	Dead bool
}
