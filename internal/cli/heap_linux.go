package cli

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// preferHugePages asks for huge pages under the next bytes of Go's heap. Loading a large program
// is mostly the first touch of fresh memory, and one huge page saves hundreds of page faults.
func preferHugePages(bytes int) {
	// Go clears a whole block if any of it was used before, so one large block could touch everything.
	const block = 4 << 20
	percent := debug.SetGCPercent(-1)
	for range bytes/block + 1 {
		// The advice stays with the addresses, which the heap uses again once the untouched blocks are collected.
		_ = syscall.Madvise(make([]byte, block), syscall.MADV_HUGEPAGE)
	}
	runtime.GC()
	debug.SetGCPercent(percent)
}
