package check

import (
	"errors"
	"fmt"
	"strings"

	"doir/internal/back/walk"
	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/fault"
)

// obstacle is why a value is not known at compile time.
type obstacle struct {
	at     source.Span
	reason string
	// failure is set if the evaluation started, and then stopped.
	failure *walk.Failure
	// help says how to raise the limit that stopped it, or what else to write.
	help string
	// cycle is the definitions that need one another, if that is the reason.
	cycle []string
	// reported says that an error already covers it.
	reported bool
}

func (c *checker) obstacleFrom(err error, n *core.Node) *obstacle {
	var failure *walk.Failure
	var cycle cycleError
	switch {
	case errors.As(err, &failure):
		reason := failure.Message
		if failure.Kind == fault.Effect {
			reason = "it " + reason
		}
		return &obstacle{at: failure.At, reason: reason, failure: failure, help: c.options.Advice.Limits[failure.Kind]}
	case errors.As(err, &cycle):
		chain := c.inProgress.cycleThrough(cycle.function.binding.Name, c.symbols)
		why := &obstacle{at: n.At, cycle: chain, reason: fmt.Sprintf("%v, in a cycle: %s", cycle, strings.Join(chain, " -> "))}
		if cycle.function.makesType {
			why.help = throughStruct(cycle.function.name + "<…>")
		}
		return why
	}
	// If the work was cancelled, this logs the error that keeps the unfinished program from being used.
	c.growth.grow(n.At)
	return &obstacle{reported: true}
}

// notes explains the obstacle beneath an error about something else.
func (o *obstacle) notes() []diag.Note {
	notes := []diag.Note{{At: o.at, Message: o.reason}}
	if o.failure != nil {
		if o.help != "" {
			notes[0].Message += "; " + o.help
		}
		const mostCalls = 10
		calls := o.failure.Notes()
		notes = append(notes, calls[:min(len(calls), mostCalls)]...)
	}
	return notes
}

// atArgument is the error for a value that is not known, placed where it is needed whatever the cause.
func (o *obstacle) atArgument(needed source.Span, what string) diag.Diagnostic {
	d := diag.Diagnostic{At: needed, Message: what + " must be known at compile time, but "}
	if o.failure != nil {
		d.Message, d.Notes = d.Message+"evaluating it fails: ", o.notes()
	} else if o.at != needed {
		d.Notes = []diag.Note{{At: o.at, Message: "the value comes from here"}}
	}
	if d.Message += o.reason; o.failure == nil {
		d.Help = o.help
	}
	return d
}

// diagnostic is the error for a value that is needed at a place.
func (o *obstacle) diagnostic(needed source.Span, what string, fn *activation) diag.Diagnostic {
	if o.failure == nil {
		return o.atArgument(needed, what)
	}
	d := diag.Diagnostic{
		At:      o.at,
		Message: fmt.Sprintf("%s cannot be evaluated at compile time: %s", what, o.reason),
		Help:    o.help,
		Calls:   o.failure.Notes(),
	}
	placed := o.at == needed
	for _, call := range d.Calls {
		placed = placed || call.At == needed
	}
	if !placed {
		d.Calls = append(d.Calls, diag.Note{At: needed, Message: "the value is needed here"})
	}
	// The failure's own calls already have those that were expanded in this unit.
	outer := fn.trace
	for site := fn.site; site != nil; site = site.Parent {
		outer = outer.Parent
	}
	d.Calls = append(d.Calls, callNotes(outer)...)
	return d
}
