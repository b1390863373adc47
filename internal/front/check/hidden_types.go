package check

import (
	"fmt"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/types"
)

// blameHiddenType follows an error within a span. If a name there is the program's own,
// and hides a built-in type, it adds a note that points to the definition.
func (c *checker) blameHiddenType(name, within source.Span) {
	text := c.spelling(name)
	if _, isCollection := collections[text]; !isCollection && types.Named(text) == nil {
		return
	}
	if place := c.ownName(c.symbols.Intern(text), c.view); place.scope != nil {
		message := fmt.Sprintf("this definition hides the built-in type `%s`", text)
		c.reporter.log.NoteLatest(within, diag.Note{At: place.entry().value.at, Message: message})
	}
}

// blameCalleeOrType looks for a hidden type in a call that failed: the result of what
// was meant as a function type, as in `f32(int)`, or a leading type, as in `add(f32, a, b)`.
func (c *checker) blameCalleeOrType(call *callSite, callee operand) {
	if b, ok := callee.static.(builtinFunc); ok {
		if b.Form == core.NoForm && len(call.args) == len(b.Parsed().Params)+1 && len(b.Parsed().Implicit()) > 0 {
			c.blameHiddenType(call.args[0].expr.Span(), call.at)
		}
	} else if slices.ContainsFunc(call.args, func(arg argument) bool { return arg.value.has(types.Meta) }) {
		c.blameHiddenType(call.expr.Callee.At, call.at)
	}
}
