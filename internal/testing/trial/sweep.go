package trial

import (
	"flag"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

var (
	programs     = flag.Uint64("programs", 0, "how many random programs to run, if not the usual number")
	first        = flag.Uint64("first", 1, "the seed of the first program")
	mostFailures = flag.Int("failures", 3, "stop after this many failures")
	shrink       = flag.Bool("shrink", true, "shrink and print each program that fails")
)

// Sweep examines the programs of consecutive seeds.
type Sweep struct {
	// Programs is how many to run, unless the flag gives another number.
	Programs uint64
	Program  func(seed uint64) string
	// Examine runs a text in the ways that the seed picks. It gives the unfolded outcome and the first failure, if any.
	Examine func(seed uint64, text string) (Outcome, *Failure)
	Shrink  func(text string, stillFails func(string) bool) string
}

type tally struct {
	sync.Mutex
	ran, lines, faulted, failed int
}

// add counts a program, and reports whether to go on.
func (c *tally) add(text string, outcome Outcome, failed *Failure) bool {
	c.Lock()
	defer c.Unlock()
	c.ran++
	c.lines += strings.Count(text, "\n")
	if outcome.Fault != "" {
		c.faulted++
	}
	if failed != nil {
		c.failed++
	}
	return c.failed < *mostFailures
}

// Run is the test.
func (s Sweep) Run(t *testing.T) {
	// The live heap is tiny, so the default would spend most of the time collecting.
	defer debug.SetGCPercent(debug.SetGCPercent(1000))
	if *programs != 0 {
		s.Programs = *programs
	}
	var counts tally
	var taken atomic.Uint64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for n := taken.Add(1); n <= s.Programs; n = taken.Add(1) {
				seed := *first + n - 1
				text := s.Program(seed)
				outcome, failed := s.examine(seed, text)
				if failed != nil {
					s.report(t, seed, text, failed)
				}
				more := counts.add(text, outcome, failed)
				if !more {
					return
				}
			}
		})
	}
	workers.Wait()
	t.Logf("%d programs of %d lines in all: %d faulted, %d failed", counts.ran, counts.lines, counts.faulted, counts.failed)
	if counts.ran >= 100 && (counts.faulted == 0 || counts.faulted > counts.ran/2) {
		t.Errorf("%d of %d programs fault; some should, and most should reach their end", counts.faulted, counts.ran)
	}
}

func (s Sweep) examine(seed uint64, text string) (outcome Outcome, failed *Failure) {
	defer catchPanic(&failed)
	return s.Examine(seed, text)
}

func (s Sweep) report(t *testing.T, seed uint64, text string, failed *Failure) {
	if !*shrink {
		t.Errorf("seed %d: %s", seed, failed.Kind)
		return
	}
	small := s.Shrink(text, func(candidate string) bool {
		_, again := s.examine(seed, candidate)
		if again == nil || again.Kind != failed.Kind {
			return false
		}
		failed = again
		return true
	})
	t.Errorf("seed %d: %s\n%s\n%s", seed, failed.Kind, small, failed.Detail)
}
