// Package advice has each wording that names a flag of the command line. The packages that report
// to a user take it from here and hand it down, so the compiler and the run-time library know no flag.
package advice

import (
	"doir/internal/front/check"
	"doir/internal/rt/value"
)

const (
	depth  = "if the recursion does end, raise the limit with `--max-depth`"
	memory = "`--max-memory` sets this limit"
)

// ForChecking is what the checker's reports say of flags.
var ForChecking = check.Advice{
	Strict: "`--strict`",
	Limits: map[value.FaultKind]string{
		value.OutOfSteps:  "if it does end, raise the limit with `--comptime-steps`",
		value.OutOfDepth:  depth,
		value.OutOfMemory: memory,
	},
}

// ForRunning names the flag that raises each limit of a run.
var ForRunning = map[value.FaultKind]string{
	value.OutOfSteps:  "`--max-steps` sets this limit",
	value.OutOfDepth:  depth,
	value.OutOfMemory: memory,
}

// Unsettled is for a program whose folded text keeps changing.
const Unsettled = "the program can still be run, and `--explain` prints the text of the first round"
