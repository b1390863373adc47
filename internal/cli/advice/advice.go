// Package advice has what diagnostics say of how to change a setting: by a flag, or by a field of interp.Options.
// The packages that report to a user take it from here and hand it down, so the compiler and the run-time library know neither.
package advice

import (
	"doir/internal/front/check"
	"doir/internal/rt/fault"
)

// Advice is the wording for one kind of user.
type Advice struct {
	Checking check.Advice
	// Running names what raises each limit of a run.
	Running map[fault.Kind]string
	// Unsettled is for a program whose folded text keeps changing.
	Unsettled string
}

var (
	// Flags is for the command line and the editor.
	Flags = naming(names{
		strict: "`--strict`", include: "`--include`", explain: "`--explain`",
		comptimeSteps: "`--comptime-steps`", steps: "`--max-steps`", depth: "`--max-depth`", memory: "`--max-memory`",
	})
	// Fields is for a Go program that embeds doir.
	Fields = naming(names{
		strict: "`Options.Strict`", explain: "`FoldOptions.Explain`",
		comptimeSteps: "`Options.ComptimeSteps`", steps: "`Options.MaxSteps`", depth: "`Options.MaxDepth`", memory: "`Options.MaxMemory`",
	})
)

type names struct{ strict, include, explain, comptimeSteps, steps, depth, memory string }

func naming(n names) Advice {
	limits := func(steps string) map[fault.Kind]string {
		return map[fault.Kind]string{
			fault.OutOfSteps:  steps,
			fault.OutOfDepth:  "if the recursion does end, raise the limit with " + n.depth,
			fault.OutOfMemory: n.memory + " sets this limit",
		}
	}
	return Advice{
		Checking:  check.Advice{Strict: n.strict, Include: n.include, Limits: limits("if it does end, raise the limit with " + n.comptimeSteps)},
		Running:   limits(n.steps + " sets this limit"),
		Unsettled: "the program can still be run, and " + n.explain + " prints the text of the last round",
	}
}
