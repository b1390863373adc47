package main

import (
	"runtime"
	"syscall"
)

// preferHugePages asks for huge pages under the next bytes of Go's heap. Loading a large program
// is mostly the first touch of fresh memory, and one huge page saves hundreds of page faults.
func preferHugePages(bytes int) {
	// The advice stays with the addresses, which the heap uses again once this untouched block is collected.
	_ = syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE)
	runtime.GC()
}
