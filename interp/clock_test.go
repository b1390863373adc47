package interp_test

import (
	"strings"
	"testing"
	"time"

	"doir/interp"
)

func TestTheWorldGrantsTheClock(t *testing.T) {
	program := mustLoad(t, "p.doir", `
a = time.now(); b = time.elapsed(); c = time.elapsed(); d = time.elapsed()
_ = print(a, b, c, d)`, interp.Options{})
	// The first reading is the run's start, and the fourth goes back.
	readings := []int64{100, 110, 130, 120, 150}
	now := func() time.Time {
		next := readings[0]
		readings = readings[1:]
		return time.Unix(0, next)
	}
	var out strings.Builder
	if _, err := program.Run(t.Context(), interp.World{Stdout: &out, Now: now}); err != nil || out.String() != "110 30 30 50\n" {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
