package cli

import (
	"runtime"
	"runtime/debug"

	"doir/internal/rt/process"
)

// prepareHeap puts the next collection off until a large source is read and checked.
// Nearly all that those allocate stays in use, so collecting earlier finds nothing.
func prepareHeap(sourceSize int) {
	const large, bytesPerByte, mostExpected = 256 << 10, 20, 640 << 20
	if sourceSize < large || process.UserSetCollectorPolicy() {
		return
	}
	expected := min(sourceSize*bytesPerByte, mostExpected)
	preferHugePages(expected)
	usual := debug.SetGCPercent(max(expected/max(sourceSize, process.SmallestHeap), 1) * 100)
	// Nothing refers to this, so the next collection runs its clean-up.
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
