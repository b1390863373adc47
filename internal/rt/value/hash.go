package value

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"
	"math/rand/v2"
	"unsafe"

	"doir/internal/rt/types"
)

// The seeds differ from run to run, so that no input is slow on purpose. No result depends on them.
var (
	textSeed  = maphash.MakeSeed()
	wordSeed  = rand.Uint64()
	otherSeed = rand.Uint64()
)

// hashedDepth is how many collections deep a key is hashed, since it may be a cycle.
const hashedDepth = 3

func mix(word uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15
	high, low := bits.Mul64(word^wordSeed, odd)
	return (high ^ low) * odd
}

func (rt *Runtime) hashText(text string) uint64 {
	rt.Work(len(text))
	return maphash.String(textSeed, text)
}

func hashWords(first, last uint64, length int) uint64 {
	high, low := bits.Mul64(first^wordSeed, last^otherSeed)
	return mix(high ^ low + uint64(length))
}

func isShort(text Cell) bool { return text.Word-1 < longestShortText }

// longestShortText is the most bytes that wordsOf covers.
const longestShortText = 16

// wordsOf gives two words that tell a short ASCII string from any other of its length.
// It has one branch, since lengths are hard to predict.
func wordsOf(text Cell) (first, last uint64) {
	n := text.Word
	if n <= tinyText {
		return wordsOfTiny(text)
	}
	four := func(at uint64) uint64 {
		return uint64(binary.LittleEndian.Uint32((*[4]byte)(unsafe.Add(text.Ref, at))[:]))
	}
	inner := (n - 1) / 8 * 4
	return four(0) | four(inner)<<32, four(n-4) | four(n-4-inner)<<32
}

// tinyText is the most bytes that wordsOfTiny covers.
const tinyText = 3

func wordsOfTiny(text Cell) (first, last uint64) {
	return uint64(*(*byte)(text.Ref)) | uint64(*(*byte)(unsafe.Add(text.Ref, text.Word/2)))<<8, uint64(*(*byte)(unsafe.Add(text.Ref, text.Word-1)))
}

// hash gives equal values the same number.
func (rt *Runtime) hash(t *types.Type, cells []Cell, depth int) uint64 {
	switch t.Kind() {
	case types.KindVoid:
		return 0
	case types.KindStruct:
		var sum uint64
		for _, field := range t.Fields() {
			sum = mix(sum + rt.hash(field.Type, Member(field, cells), depth))
		}
		return sum
	case types.KindUnion:
		member, held := Held(t, cells)
		return mix(cells[0].Word + rt.hash(member, held, depth))
	case types.KindList, types.KindMap, types.KindSet:
		return rt.hashCollection(t, cells[0], depth)
	}
	return rt.hashScalar(t, cells[0])
}

func (rt *Runtime) hashScalar(t *types.Type, c Cell) uint64 {
	switch {
	case t == types.String:
		return rt.hashText(c.Text())
	case t == types.Meta:
		return maphash.Comparable(textSeed, c.Type())
	case t.Kind() == types.KindPointer:
		// Go moves nothing that is on its heap.
		a := AddressOf(c)
		return hashWords(uint64(uintptr(unsafe.Pointer(a.object))|uintptr(unsafe.Pointer(a.global))), a.index, int(a.member))
	case t.IsWide():
		return maphash.Bytes(textSeed, c.Wide().Bytes())
	case t.Kind() == types.KindFloat && c.Float() == 0:
		return mix(0)
	case t.Kind() == types.KindFloat && math.IsNaN(c.Float()):
		// Each NaN is a key of its own, and they must not all land in one place.
		return rand.Uint64()
	}
	return mix(c.Word)
}

func (rt *Runtime) hashCollection(t *types.Type, c Cell, depth int) uint64 {
	sum := mix(uint64(Len(t, c)))
	if depth == 0 {
		return sum
	}
	rt.Spend(int64(Len(t, c)))
	for item := range Items(t, c) {
		// The order of a map or a set does not count.
		sum += rt.hash(t.Key(), item, depth-1)
		if t.Kind() == types.KindList {
			sum = mix(sum)
		}
	}
	return sum
}
