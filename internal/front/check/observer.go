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

// observation is what the checker keeps only for an Observer. It is nil without one.
type observation struct {
	Observer
	bound, stores map[source.Pos]bool
	// spelled says where the identifier that an expression last gave is written, and held the same of a register's.
	spelled map[source.Span]source.Span
	held    map[found]source.Span
}

func newObservation(observer Observer) *observation {
	if observer == nil {
		return nil
	}
	return &observation{observer, map[source.Pos]bool{}, map[source.Pos]bool{}, map[source.Span]source.Span{}, map[found]source.Span{}}
}

func (c *checker) observeUse(symbol syntax.Symbol, at, definition source.Span) {
	if c.observed != nil {
		c.observed.Used(syntax.Name{At: at, Symbol: symbol}, definition)
	}
}

func (c *checker) observeBinding(symbol syntax.Symbol, at source.Span, x operand) {
	if c.observed == nil || x.bad() {
		return
	}
	meaning := Meaning{Node: x.node, Dead: c.dead > 0}
	switch s := x.static.(type) {
	case nil:
		meaning.Type = x.node.Type
	case *untyped:
		meaning.Type, meaning.Value = s.value.Default(), s.value.String()
	case identifier:
		meaning.Type, meaning.Value = types.Identifier, c.text(syntax.Symbol(s))
	case *quoted:
		meaning.Type = types.Block
	case *function:
		meaning.Signature = c.signatureText(s)
	case builtinFunc:
		meaning.Signature = s.Signature
	default:
		return
	}
	c.observed.bound[at.Start] = true
	c.observed.Bound(syntax.Name{At: at, Symbol: symbol}, meaning)
}

// observeRegister is observeBinding for the register that is about to be added to a view.
func (c *checker) observeRegister(v view, symbol syntax.Symbol, at source.Span, x operand) {
	if c.observed == nil {
		return
	}
	if _, ok := x.static.(identifier); ok {
		c.observed.held[found{v.scope, v.count}] = c.observed.spelled[x.at]
	}
	c.observeBinding(symbol, at, x)
}

// observeIdentifier follows an identifier back to where it is written, since that is what a block's name refers to.
func (c *checker) observeIdentifier(name *syntax.Name) {
	if c.observed == nil {
		return
	}
	place := c.view.search(name.Symbol, false)
	origin, held := c.observed.held[place]
	if held {
		c.observeUse(name.Symbol, name.At, place.entry().value.at)
	} else {
		origin = name.At
	}
	c.observed.spelled[name.At] = origin
}

// observeExtra makes the place where an identifier is written the definition of the name that it binds.
func (c *checker) observeExtra(extra *extraBinding, name *argument) {
	if c.observed == nil {
		return
	}
	extra.value.at = c.observed.spelled[name.expr.Span()]
	if extra.runs != nil {
		c.observed.bound[extra.value.at.Start] = true
	}
	c.observeBinding(extra.name, extra.value.at, extra.value)
}
