package programtest

import "runtime"

// Allocated gives the bytes that some work allocates, which unlike its time do not depend on the machine.
// No other test may run beside it.
func Allocated(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}
