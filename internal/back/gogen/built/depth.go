package built

import (
	"math/bits"
	"runtime"
	"runtime/metrics"

	"doir/internal/rt/fault"
)

// Each function is passed a depth. Its low half counts the calls in progress, and a call that may recurse tests it.
// Its high half guesses at the size of the large frames among them, which says when to measure Go's stack.

const (
	// BytesPerWeight is the unit of the guess.
	BytesPerWeight = 64
	// largestStack is the last size, a power of two, to which Go can be made to grow a stack.
	largestStack = 256 << 20 << (bits.UintSize / 64 * 2)
	// SafeStack is how much stack small frames may take without a look.
	SafeStack = 256 << 20

	betweenLooks = 16 << 20 / BytesPerWeight << 32
)

// NextLook is the depth at which a function with a large frame has to call Look.
var NextLook uint64 = betweenLooks

// TooDeep is the fault at the limit on depth.
func TooDeep() *fault.Fault { return fault.TooDeep(int(program.MaxDepth)) }

// Look faults if Go's stack can grow no more, or is past the limit on memory.
func Look(depth uint64) {
	stacks := []metrics.Sample{{Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(stacks)
	size := stacks[0].Value.Uint64()
	// A stack doubles when it is full, so at least half of it has been in use.
	RT.CheckSize(size / 2)
	if size >= largestStack {
		panic(fault.TooDeep(int(uint32(depth))))
	}
	NextLook = depth + betweenLooks
}

// InWasm is a constant, so that what it guards is compiled for no other target.
const InWasm = runtime.GOARCH == "wasm"

// SpareHostStack keeps recursion from overflowing the stack of a WebAssembly host, which is far smaller than Go's.
// Go empties that stack whenever it switches goroutines, and goes on from its own.
func SpareHostStack(depth uint64) {
	const mostFrames = 256
	if depth%mostFrames == mostFrames-1 {
		runtime.Gosched()
	}
}
