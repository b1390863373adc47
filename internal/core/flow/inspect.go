package flow

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"doir/internal/core"
)

// Debug is what to do with each body that the checker or a pass has made. `DOIR_DEBUG=verify,passes` sets it, as tests do.
var Debug = debugging(strings.Split(os.Getenv("DOIR_DEBUG"), ","))

// Debugging says whether to verify each body, whether to print it, and whether to run it from the walker's tape however small it is.
type Debugging struct{ Verify, Passes, Tape bool }

func debugging(words []string) Debugging {
	return Debugging{Verify: slices.Contains(words, "verify"), Passes: slices.Contains(words, "passes"), Tape: slices.Contains(words, "tape")}
}

// Inspect shows a body that a stage has just made to whoever is debugging. F is nil for the top level.
func Inspect(stage string, f *core.Func, body *core.Body) {
	if Debug == (Debugging{}) {
		return
	}
	name := "the top level"
	if f != nil {
		name = f.Name
	}
	if Debug.Passes {
		fmt.Fprintf(os.Stderr, "== %s, after %s\n%s", name, stage, core.Dump(body))
	}
	if !Debug.Verify {
		return
	}
	err := core.Verify(f, body)
	if err == nil && f != nil {
		err = verifyTailCalls(f, body)
	}
	if err != nil {
		panic(fmt.Sprintf("%s is broken after %s: %v\n%s", name, stage, err, core.Dump(body)))
	}
}

func verifyTailCalls(f *core.Func, body *core.Body) (err error) {
	tails := TailCalls(f, body.Nodes)
	core.Walk(body.Nodes, func(n *core.Node) {
		if (n.Op == core.Call || n.Op == core.CallValue) && n.Tail && !tails[n] {
			err = fmt.Errorf("v%d is marked as a tail call, but is not in tail position", n.ID)
		}
	})
	return err
}
