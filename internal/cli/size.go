package cli

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// byteSize is a flag such as 64MiB.
type byteSize uint64

func (s *byteSize) set(text string) error {
	spelled := strings.ToLower(text)
	digits := strings.TrimRight(spelled, "kmgtib ")
	unit, known := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	}[strings.TrimSpace(spelled[len(digits):])]
	count, err := strconv.ParseFloat(digits, 64)
	if bytes := count * unit; known && err == nil && bytes >= 1 && bytes < math.MaxInt64 {
		*s = byteSize(bytes)
		return nil
	}
	return fmt.Errorf("expected a size such as 64MiB or 2GB, but got %q", text)
}
