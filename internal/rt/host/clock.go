package host

import (
	"time"

	"doir/internal/rt/fault"
)

// Clock is the time as a run sees it. The zero Clock grants nothing.
type Clock struct {
	now     func() time.Time
	start   time.Time
	elapsed time.Duration
}

// StartClock gives a clock whose run begins now. It grants nothing if now is nil.
func StartClock(now func() time.Time) Clock {
	if now == nil {
		return Clock{}
	}
	return Clock{now: now, start: now()}
}

func (c *Clock) read() time.Time {
	if c.now == nil {
		panic(fault.Labelledf("io", "cannot read the clock: %v", errNotGranted))
	}
	return c.now()
}

// Now gives the nanoseconds since 1970.
func (c *Clock) Now() int64 { return c.read().UnixNano() }

// Elapsed gives the nanoseconds since the run began. It stands still while the host's time is set back.
func (c *Clock) Elapsed() int64 {
	c.elapsed = max(c.elapsed, c.read().Sub(c.start))
	return c.elapsed.Nanoseconds()
}
