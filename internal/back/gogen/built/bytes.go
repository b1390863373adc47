package built

import (
	"encoding/binary"
	"runtime"
	"unsafe"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// isPlain says that the machine is little-endian, and needs no alignment.
// The loads and stores are then so small that Go expands them in a function of any size.
const isPlain = runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64" || runtime.GOARCH == "386" || runtime.GOARCH == "wasm"

// BytesRefusal is Refusal for so many bytes at an offset.
func BytesRefusal(p value.Cell, offset uint64, count int64, write bool) *fault.Fault {
	RT.BytesAt(p, types.I64, value.Cell{Word: offset}, count, write)
	panic(lacksSlowPath)
}

// Load8 and the wider loads read a little-endian number from bytes that have been checked.
func Load8(p unsafe.Pointer) uint8 { return *(*uint8)(p) }

// Store8 and the wider stores write one.
func Store8(p unsafe.Pointer, x uint8) { *(*uint8)(p) = x }

func Load16(p unsafe.Pointer) uint16 {
	if isPlain {
		return *(*uint16)(p)
	} else {
		return binary.LittleEndian.Uint16((*[2]byte)(p)[:])
	}
}

func Store16(p unsafe.Pointer, x uint16) {
	if isPlain {
		*(*uint16)(p) = x
	} else {
		binary.LittleEndian.PutUint16((*[2]byte)(p)[:], x)
	}
}

func Load32(p unsafe.Pointer) uint32 {
	if isPlain {
		return *(*uint32)(p)
	} else {
		return binary.LittleEndian.Uint32((*[4]byte)(p)[:])
	}
}

func Store32(p unsafe.Pointer, x uint32) {
	if isPlain {
		*(*uint32)(p) = x
	} else {
		binary.LittleEndian.PutUint32((*[4]byte)(p)[:], x)
	}
}

func Load64(p unsafe.Pointer) uint64 {
	if isPlain {
		return *(*uint64)(p)
	} else {
		return binary.LittleEndian.Uint64((*[8]byte)(p)[:])
	}
}

func Store64(p unsafe.Pointer, x uint64) {
	if isPlain {
		*(*uint64)(p) = x
	} else {
		binary.LittleEndian.PutUint64((*[8]byte)(p)[:], x)
	}
}
