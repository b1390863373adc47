package check

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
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

// report adds the calls that led here to a diagnostic, and logs it.
func (c *checker) report(d diag.Diagnostic) operand {
	if d.Severity == diag.Error {
		c.unit.poison++
	}
	fn := c.view.scope.fn
	if fn.inPrelude() {
		// One wrong argument upsets several lines of a prelude function, all reported at the one call.
		if c.blamed[fn.trace] {
			return invalid
		}
		c.blamed[fn.trace] = true
		d.Message = fmt.Sprintf("`%s` cannot use these arguments: %s", fn.function.name, d.Message)
	}
	if d.Calls == nil {
		d.Calls = callNotes(fn.trace)
	}
	c.log.Add(d)
	return invalid
}

func callNotes(site *core.Site) []diag.Note {
	var notes []diag.Note
	for ; site != nil; site = site.Parent {
		notes = append(notes, diag.CallNote(site.Call))
	}
	return notes
}

// spread notes that the code here relies on something whose error is already reported.
func (c *checker) spread() operand {
	// Code that is never reached may use the result of the call that ends it.
	if reached := c.dead == 0 && (c.out == nil || !c.out.ended); reached {
		c.unit.poison++
	}
	return invalid
}

// cycle reports a definition that needs its own value.
func (c *checker) cycle(name syntax.Name, at source.Span) operand {
	return c.reportCycle(name, c.cycleThrough(name), at)
}

func (c *checker) reportCycle(name syntax.Name, chain []string, at source.Span) operand {
	text := c.text(name.Symbol)
	return c.report(diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` needs its own value, in a cycle: %s", text, strings.Join(chain, " -> ")),
		Notes:   []diag.Note{{At: name.At, Message: fmt.Sprintf("`%s` is defined here", text)}},
	})
}

// cycleThrough lists the definitions in progress from one of them round to itself.
func (c *checker) cycleThrough(name syntax.Name) []string {
	const mostShown = 8
	var chain []string
	for _, link := range c.resolving[max(slices.Index(c.resolving, name), 0):] {
		if len(chain) == mostShown {
			chain = append(chain, "…")
			break
		}
		chain = append(chain, c.text(link.Symbol))
	}
	return append(slices.Compact(chain), c.text(name.Symbol))
}

// spelling gives the text of a short stretch of source, or a stand-in for a long one.
func (c *checker) spelling(at source.Span) string {
	if file := c.program.Files.File(at.Start); file != nil {
		if text := file.Slice(at); len(text) <= 60 && !strings.Contains(text, "\n") {
			return text
		}
	}
	return "…"
}
