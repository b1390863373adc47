package check

import (
	"fmt"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

// name gives what a name stands for, or reports that it stands for nothing.
func (c *checker) name(name *syntax.Name) operand {
	if x, ok := c.lookup(name.Symbol, name.At, false); ok {
		return x
	}
	return c.undefined(name.Symbol, name.At)
}

// lookup tries the scopes around here, the top level, the prelude and the built-ins.
func (c *checker) lookup(symbol syntax.Symbol, at source.Span, replacements bool) (operand, bool) {
	if place := c.view.search(symbol, replacements); place.scope != nil {
		return c.read(place, at), true
	}
	if x, ok := c.lookAhead(symbol, at); ok {
		return x, true
	}
	x := c.predeclaredName(symbol)
	return x.placed(at), !x.bad()
}

// read gives a register's value.
func (c *checker) read(place found, at source.Span) operand {
	c.observed.use(place.entry().symbol, at, place.entry().value.at)
	if top := place.scope.top; top != nil && top != c.top() {
		return c.readImported(place, at)
	} else if top != nil {
		return c.readTopLevel(place, at)
	}
	x := place.entry().value
	switch {
	case x.bad():
		return c.spread()
	case place.scope.closed && x.node != nil && c.try(x.node) != nil:
		return c.report(diag.Diagnostic{
			At:      at,
			Message: fmt.Sprintf("this code outlives the run-time register `%s`", c.text(place.entry().symbol)),
			Help:    "a block that leaves the scope where it is written can use only values known at compile time",
			Notes:   []diag.Note{{At: x.at, Message: "the register is bound here"}},
		})
	}
	return x.placed(at)
}
