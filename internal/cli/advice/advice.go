// Package advice has what diagnostics say of the command line's flags. The packages that report
// to a user take it from here and hand it down, so the compiler and the run-time library know no flag.
package advice

import (
	"doir/internal/front/check"
	"doir/internal/rt/fault"
)

const (
	depth  = "if the recursion does end, raise the limit with `--max-depth`"
	memory = "`--max-memory` sets this limit"
)

// ForChecking is what the checker's reports say of flags.
var ForChecking = check.Advice{
	Strict:  "`--strict`",
	Include: "`--include`",
	Limits: map[fault.Kind]string{
		fault.OutOfSteps:  "if it does end, raise the limit with `--comptime-steps`",
		fault.OutOfDepth:  depth,
		fault.OutOfMemory: memory,
	},
}

// ForRunning names the flag that raises each limit of a run.
var ForRunning = map[fault.Kind]string{
	fault.OutOfSteps:  "`--max-steps` sets this limit",
	fault.OutOfDepth:  depth,
	fault.OutOfMemory: memory,
}

// Unsettled is for a program whose folded text keeps changing.
const Unsettled = "the program can still be run, and `--explain` prints the text of the first round"
