//go:build !(386 || arm || mips || mipsle)

package value

import "unsafe"

// Cell is a machine word, with a reference beside it where the garbage collector can see it.
type Cell struct {
	Word uint64
	Ref  unsafe.Pointer
}
