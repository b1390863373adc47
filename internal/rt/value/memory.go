package value

import (
	"fmt"
	"math/bits"
	"runtime"
	"runtime/metrics"
)

// memoryMeter holds a run to its memory limit. Only Go's collector knows what is garbage, so the run's
// use is taken to be what the process's heap has grown by, and at most what the run has ever asked for.
type memoryMeter struct {
	// asked is all that the run has asked for, and nextLook what that has to reach before the heap is measured.
	asked, nextLook uint64
	// nextSweep is what asked has to reach before garbage is dropped without need.
	nextSweep uint64
	// before is the heap without the run, once measured is set.
	before   uint64
	measured bool
}

const (
	// overhead is about what an allocation takes besides its elements.
	overhead = 32
	// addressable bounds any request, so that sizes cannot overflow.
	addressable = 1 << 46
	// firstLook is enough for nearly all evaluations at compile time, which then never measure.
	firstLook = 64 << 10
	// sweepGap is the least that a run asks for between two sweeps that the limit does not force.
	sweepGap = 4 << 20
)

// Reserve is called before memory is allocated for count items of a size.
func (rt *Runtime) Reserve(count, size uint64) {
	overflow, bytes := bits.Mul64(count, size)
	if overflow != 0 || count|bytes >= addressable {
		panic(rt.outOfMemory())
	}
	if rt.memory.asked += bytes + overhead; rt.memory.asked > rt.memory.nextLook {
		rt.admit(bytes)
	}
	rt.Spend(int64(bytes / bytesPerStep))
}

// admit faults unless so many more bytes are within the limit.
func (rt *Runtime) admit(bytes uint64) {
	m, limit := &rt.memory, rt.Limits.Memory
	if m.asked > m.nextSweep+sweepGap {
		rt.dropGarbage()
	}
	if m.nextLook = m.asked + min(max(limit/16, firstLook), 16<<20); limit == 0 {
		return
	}
	if bytes > limit {
		m.asked -= bytes
		panic(rt.outOfMemory())
	}
	if m.measured && m.asked <= limit || m.inUse(bytes)+bytes <= limit {
		return
	}
	rt.dropGarbage()
	runtime.GC()
	if m.inUse(bytes)+bytes > limit {
		panic(rt.outOfMemory())
	}
	// A run that stays near its limit must not spend all its time collecting.
	m.nextLook = m.asked + max(limit/16, firstLook)
}

// dropGarbage lets go of what the program cannot reach. The more work that is, the later it is done again.
func (rt *Runtime) dropGarbage() {
	const askedPerSwept = 8
	rt.found, rt.memory.nextSweep = lookup{}, rt.memory.asked
	if rt.DropGarbage != nil {
		rt.memory.nextSweep += askedPerSwept * rt.DropGarbage()
	}
}

// inUse measures the heap, garbage included. The pending bytes are asked for, but not allocated yet.
func (m *memoryMeter) inUse(pending uint64) uint64 {
	sample := [...]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample[:])
	heap, allocated := sample[0].Value.Uint64(), m.asked-pending
	if !m.measured {
		m.before, m.measured = heap-min(heap, allocated), true
	}
	m.before = min(m.before, heap)
	return min(heap-m.before, allocated)
}

func (rt *Runtime) outOfMemory() *Fault {
	return &Fault{Kind: OutOfMemory, Message: "out of memory: the limit is " + byteCount(rt.Limits.Memory)}
}

func byteCount(bytes uint64) string {
	if bytes == 0 {
		bytes = addressable
	}
	unit := "bytes"
	for _, larger := range [...]string{"KiB", "MiB", "GiB", "TiB"} {
		if bytes%1024 != 0 {
			break
		}
		bytes, unit = bytes/1024, larger
	}
	return fmt.Sprintf("%d %s", bytes, unit)
}
