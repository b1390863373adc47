package process

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// headroom is the garbage that a running program may make between collections, if it keeps little alive.
	headroom = 24 << 20
	// Past that it may make garbagePerLive times what it keeps alive, up to mostHeadroom, and then as much as it keeps.
	garbagePerLive, mostHeadroom = 4, 64 << 20
	// SmallestHeap is the heap that Go never collects below. It grows with the percentage.
	SmallestHeap = 4 << 20
)

// UserSetCollectorPolicy reports whether the environment says how to collect.
func UserSetCollectorPolicy() bool { return os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" }

// PaceCollector makes collections rarer while the heap is small, unless the user has set a policy.
// It does nothing until the first one, so a short run pays nothing.
func PaceCollector() {
	if !UserSetCollectorPolicy() {
		adjustAfterCollection()
	}
}

func adjustAfterCollection() {
	// It holds a pointer so that it shares its block with nothing that might stay alive.
	garbage := new(*byte)
	runtime.AddCleanup(garbage, func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		kept := max(live[0].Value.Uint64(), SmallestHeap)
		allowed := max(headroom, min(garbagePerLive*kept, mostHeadroom), kept)
		debug.SetGCPercent(int(100 * allowed / kept))
		adjustAfterCollection()
	}, struct{}{})
}
