package meter

import (
	"math/bits"
	"runtime"
)

// addressable bounds any request, in items and in bytes, so that sizes cannot overflow an int: 2^46, or 2^30 with 32 bits.
const addressable = 1 << (30 + bits.UintSize/64*16)

// withinMachine lowers the limit on memory where there are only 4 GiB of addresses, since running out of those
// would end the process. Garbage and gaps need the rest.
func (l Limits) withinMachine() Limits {
	const hasFewAddresses, most = bits.UintSize == 32 || runtime.GOARCH == "wasm", 1 << 30
	if hasFewAddresses && (l.Memory == 0 || l.Memory > most) {
		l.Memory = most
	}
	return l
}
