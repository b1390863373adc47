package meter

import (
	"fmt"
	"math/bits"
	"runtime"
	"runtime/metrics"

	"doir/internal/rt/fault"
)

// memoryMeter holds a run to its memory limit. Only Go's collector knows what is garbage, so the run's
// use is taken to be what the process's heap has grown by, and at most what the run has ever asked for.
// A run that shares its process goes by a sample of its own allocations instead.
type memoryMeter struct {
	// asked is all that the run has asked for, and nextLook what that has to reach before the heap is measured.
	asked, nextLook uint64
	// nextSweep is what asked has to reach before garbage is dropped without need.
	nextSweep uint64
	// before is the heap without the run, once measured is set.
	before   uint64
	measured bool
	own      sample
}

const (
	// overhead is about what an allocation takes besides its elements.
	overhead = 32
	// firstLook is enough for nearly all evaluations at compile time, which then never measure.
	firstLook = 64 << 10
	// sweepGap is the least that a run asks for between two sweeps that the limit does not force.
	sweepGap = 4 << 20
)

// Reserve is called before memory is allocated for count items of a size.
func (m *Meter) Reserve(count, size uint64) {
	overflow, bytes := bits.Mul64(count, size)
	if overflow != 0 || count|bytes >= addressable {
		panic(m.outOfMemory())
	}
	m.Ask(bytes)
	m.Spend(int64(bytes / bytesPerStep))
}

// Ask is Reserve for a size that cannot overflow, and counts no steps.
func (m *Meter) Ask(bytes uint64) {
	m.memory.asked += bytes + overhead
	if m.memory.asked > m.memory.nextLook {
		m.admit(bytes)
	}
}

// CheckSize faults if so many bytes are past the limit by themselves.
func (m *Meter) CheckSize(bytes uint64) {
	if limit := m.Limits.Memory; limit != 0 && bytes > limit {
		panic(m.outOfMemory())
	}
}

// TryReserve is Reserve for one small item, unless the heap is due to be measured. It counts no steps.
func (m *Meter) TryReserve(size uint64) bool {
	asked := m.memory.asked + size + overhead
	if asked > m.memory.nextLook {
		return false
	}
	m.memory.asked = asked
	return true
}

// RestartMemory stops counting what has been allocated so far.
func (m *Meter) RestartMemory() { m.memory = memoryMeter{nextLook: min(firstLook, m.Limits.Memory)} }

// admit faults unless so many more bytes are within the limit.
func (m *Meter) admit(bytes uint64) {
	heap, limit := &m.memory, m.Limits.Memory
	if limit != 0 && bytes > limit {
		// Nothing has changed, so the same request is refused again.
		heap.asked -= bytes
		panic(m.outOfMemory())
	}
	if heap.asked > heap.nextSweep+sweepGap {
		m.dropGarbage()
	}
	heap.nextLook = heap.asked + min(max(limit/16, firstLook), 16<<20)
	if limit == 0 {
		return
	}
	if heap.measured && heap.asked <= limit || m.fits(bytes) {
		return
	}
	m.dropGarbage()
	runtime.GC()
	if !m.fits(bytes) {
		// An instance that is called again must not get more room each time.
		heap.nextLook = heap.asked
		panic(m.outOfMemory())
	}
	// A run that stays near its limit must not spend all its time collecting.
	heap.nextLook = heap.asked + max(limit/16, firstLook)
}

// fits reports whether so many more bytes are within the limit, if garbage that is not yet collected counts.
func (m *Meter) fits(bytes uint64) bool {
	room := m.Limits.Memory - bytes
	if m.Limits.SharesProcess {
		return m.memory.asked-bytes <= room || m.memory.own.isWithin(room)
	}
	return m.memory.inUse(bytes) <= room
}

// dropGarbage lets go of what the program cannot reach. The more work that is, the later it is done again.
func (m *Meter) dropGarbage() {
	const askedPerSwept = 8
	m.memory.nextSweep = m.memory.asked
	if m.DropGarbage != nil {
		m.memory.nextSweep += askedPerSwept * m.DropGarbage()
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

func (m *Meter) outOfMemory() *fault.Fault {
	return &fault.Fault{Kind: fault.OutOfMemory, Message: "out of memory: the limit is " + byteCount(m.Limits.Memory)}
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
