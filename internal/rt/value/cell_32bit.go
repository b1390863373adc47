//go:build 386 || arm || mips || mipsle

package value

import "unsafe"

// Cell is padded to CellSize.
type Cell struct {
	Word uint64
	Ref  unsafe.Pointer
	_    uint32
}
