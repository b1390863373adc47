package check

import (
	"fmt"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

// errorf reports an error, and gives the invalid operand for its caller to pass on.
func (c *checker) errorf(at source.Span, format string, args ...any) operand {
	return c.report(diag.Diagnostic{At: at, Message: fmt.Sprintf(format, args...)})
}

// errorHelp is errorf with a hint.
func (c *checker) errorHelp(at source.Span, help, format string, args ...any) operand {
	return c.report(diag.Diagnostic{At: at, Message: fmt.Sprintf(format, args...), Help: help})
}

// report logs a diagnostic about the code here.
func (c *checker) report(d diag.Diagnostic) operand {
	if d.Severity == diag.Error {
		c.poison()
	}
	c.reporter.add(d, c.view.scope.fn)
	return invalid
}

func (c *checker) poison() { c.unit.poison++ }

// spread notes that the code here relies on something whose error is already reported.
func (c *checker) spread() operand {
	// Code that is never reached may use the result of the call that ends it.
	if reached := c.dead == 0 && (c.out == nil || !c.out.ended); reached {
		c.poison()
	}
	return invalid
}

// cycle reports a definition that needs its own value.
func (c *checker) cycle(name syntax.Name, at source.Span) operand {
	return c.reportCycle(name, c.inProgress.cycleThrough(name, c.symbols), at, "")
}

// bindingCycle is cycle for a top-level binding, which may be a type that mentions itself.
func (c *checker) bindingCycle(b *syntax.Binding, at source.Span) operand {
	isType := b.Type != nil && c.kindOf(b.Type) == typeParam
	switch b.Value.(type) {
	case *syntax.Union, *syntax.Pointer, *syntax.Instance, *syntax.FuncType:
		isType = true
	}
	help := ""
	if isType {
		help = throughStruct(c.text(b.Name.Symbol))
	}
	return c.reportCycle(b.Name, c.inProgress.cycleThrough(b.Name, c.symbols), at, help)
}

// throughStruct is the help for a type that mentions itself.
func throughStruct(name string) string {
	return fmt.Sprintf("a type can mention itself only through a struct: put `%s` in a member of one, as in `Part : type = type { items : list<%[1]s> }`, and use `Part` here", name)
}

func (c *checker) reportCycle(name syntax.Name, chain []string, at source.Span, help string) operand {
	text := c.text(name.Symbol)
	return c.report(diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` needs its own value, in a cycle: %s", text, strings.Join(chain, " -> ")),
		Help:    help,
		Notes:   []diag.Note{{At: name.At, Message: fmt.Sprintf("`%s` is defined here", text)}},
	})
}
