package meter

import (
	"math"
	"math/rand/v2"
	"slices"
	"unsafe"
	"weak"
)

// sample estimates the memory that one run keeps alive, whatever else is in the heap. It holds weak pointers
// to all the large allocations, and to one small one in every so many bytes, which stands for those bytes.
type sample struct {
	// untilNext is the bytes to go before an allocation is picked, and spacing is what that is on average.
	untilNext, spacing int64
	picked             []pick
	// total is the sum of their weights.
	total uint64
}

type pick struct {
	memory weak.Pointer[byte]
	weight uint64
}

// picksPerLimit makes the estimate good to a few percent of the limit.
const picksPerLimit = 1024

// Track counts a new allocation for as long as it lives. The pointer must be into Go's heap.
func (m *Meter) Track(memory unsafe.Pointer, bytes uintptr) {
	if m.memory.own.untilNext -= int64(bytes); m.memory.own.untilNext < 0 {
		m.pick(memory, bytes)
	}
}

// TrackText is Track for a string that may be static or another's. It gives the string to use in its place.
func (m *Meter) TrackText(text string) string {
	own := &m.memory.own
	if own.untilNext -= int64(len(text)); own.untilNext >= 0 {
		return text
	}
	weight := own.weigh(&m.Limits, int64(len(text)))
	if weight == 0 {
		return text
	}
	copied := append(make([]byte, 0, len(text)), text...)
	own.add(&copied[0], weight)
	return unsafe.String(&copied[0], len(copied))
}

func (m *Meter) pick(memory unsafe.Pointer, bytes uintptr) {
	if weight := m.memory.own.weigh(&m.Limits, int64(bytes)); weight != 0 {
		m.memory.own.add((*byte)(memory), weight)
	}
}

// weigh gives the bytes that an allocation stands for, once it has taken untilNext below zero.
func (s *sample) weigh(limits *Limits, bytes int64) (weight uint64) {
	if !limits.SharesProcess || limits.Memory == 0 {
		s.untilNext = math.MaxInt64
		return 0
	}
	if s.spacing == 0 {
		s.spacing = int64(max(min(limits.Memory, addressable)/picksPerLimit, overhead))
		s.untilNext += rand.Int64N(s.spacing)
	}
	if bytes >= 2*s.spacing {
		s.untilNext += bytes
		return uint64(bytes)
	}
	// The gaps are random, so that no pattern of allocation keeps in step with them.
	for ; s.untilNext < 0; s.untilNext += s.spacing/2 + rand.Int64N(s.spacing) {
		weight += uint64(s.spacing)
	}
	return weight
}

func (s *sample) add(memory *byte, weight uint64) {
	s.picked, s.total = append(s.picked, pick{weak.Make(memory), weight}), s.total+weight
}

// isWithin reports whether what has not been collected comes to at most so many bytes.
func (s *sample) isWithin(bytes uint64) bool {
	if s.total > bytes {
		s.picked = slices.DeleteFunc(s.picked, func(p pick) bool {
			if p.memory.Value() != nil {
				return false
			}
			s.total -= p.weight
			return true
		})
	}
	return s.total <= bytes
}
