package value

import (
	"unsafe"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// table is a map or a set: entries in the order of their insertion, and an open-addressed index into them.
// A removed entry stays as a gap until gaps outnumber the rest.
type table struct {
	// Object says only whether the table is read-only.
	Object
	// entries holds each key's cells and then its value's, and hashes each key's hash.
	entries []Cell
	hashes  []uint32
	// index holds one more than an entry's number, or 0 where it is free. Its length is a power of two.
	// The bits that numbers leave over are those of the hash, so that few wrong entries are looked at.
	index []uint32
	live  int
	// direct, unless it is 0, exceeds every key. They are then small integers, and each has its own place in the index.
	direct uint64
	// recent is the entry that was last found by a flat key. It is only a guess.
	recent int
}

// tableSize is what a table counts for, on every machine.
const tableSize = 128

// removed is the hash of a gap, which no key has.
const removed = 0

// emptyIndex is never written to, since a table is rebuilt for its first entry.
var emptyIndex = make([]uint32, 1)

func (c Cell) table() *table { return (*table)(c.Ref) }

// Tables works on the maps or the sets of one type. It is not safe for concurrent use.
type Tables struct {
	key             *types.Type
	keyCells, width int
	kind            keyKind
	// texts says which cells of a key are strings, unless it is of otherKeys.
	texts        []bool
	keys, values Scrubber
	// scratch holds an entry whose parts came as scalars.
	scratch [2]Cell
}

// valueType gives the type of what follows each key.
func valueType(t *types.Type) *types.Type {
	if t.Kind() == types.KindSet {
		return types.Void
	}
	return t.Elem()
}

func entryWidth(t *types.Type) int { return t.Key().Cells() + valueType(t).Cells() }

// TablesOf gives the operations on a map or a set type.
func TablesOf(t *types.Type) *Tables {
	key := t.Key()
	kind, texts := kindOfKey(key, nil)
	return &Tables{key: key, keyCells: key.Cells(), width: entryWidth(t), kind: kind, texts: texts, keys: ScrubberOf(key), values: ScrubberOf(valueType(t))}
}

func newTable(rt *Runtime) Cell {
	rt.Reserve(1, tableSize)
	t := &table{Object: Object{about: &shared[inList]}, index: emptyIndex}
	rt.Track(unsafe.Pointer(t), unsafe.Sizeof(*t))
	return Pointer(&t.Object)
}

// Find gives the cells of the value for the key that cells start with. They are valid until the table changes.
func (ts *Tables) Find(rt *Runtime, c Cell, key []Cell) ([]Cell, bool) {
	t := c.table()
	entry, _ := ts.locate(rt, c, key)
	if entry < 0 {
		return nil, false
	}
	return t.entries[entry*ts.width+ts.keyCells : (entry+1)*ts.width], true
}

// Value gives the first cell of the value in a map's entry. Only a map that IsChangeable may be written to.
func (ts *Tables) Value(c Cell, entry int) *Cell {
	return &c.table().entries[entry*ts.width+ts.keyCells]
}

// SetScalar is Set for a key of one cell, and a value of at most one.
func (ts *Tables) SetScalar(rt *Runtime, c, key, held Cell) {
	ts.scratch[0], ts.scratch[1] = key, held
	ts.Set(rt, c, ts.scratch[:])
	ts.scratch[0].Ref, ts.scratch[1].Ref = nil, nil
}

// RemoveScalar is Remove for a key of one cell.
func (ts *Tables) RemoveScalar(rt *Runtime, c, key Cell) {
	c.table().changeable()
	ts.removeEntry(rt, c.table(), ts.LocateScalar(rt, c, key))
}

// Set adds an entry, which is a key followed by its value, or replaces the value of a key that is there.
func (ts *Tables) Set(rt *Runtime, c Cell, cells []Cell) {
	t := c.table()
	t.changeable()
	entry, hash := ts.locate(rt, c, cells)
	if entry >= 0 {
		ts.values.Copy(t.entries[entry*ts.width+ts.keyCells:(entry+1)*ts.width], cells[ts.keyCells:])
		return
	}
	if ts.kind == wordKeys {
		key := cells[0].Word
		if len(t.hashes) == cap(t.hashes) || t.direct != 0 && key >= t.direct {
			ts.rebuild(rt, t, key)
		}
		hash = t.hashOfWord(key)
	} else if len(t.hashes) == cap(t.hashes) {
		ts.rebuild(rt, t, 0)
	}
	start := len(t.entries)
	t.entries, t.hashes = t.entries[:start+ts.width], append(t.hashes, hash)
	ts.keys.Copy(t.entries[start:start+ts.keyCells], cells)
	ts.values.Copy(t.entries[start+ts.keyCells:], cells[ts.keyCells:])
	t.live++
	if ts.kind == textKeys && isShort(cells[0]) {
		t.entries[start] = rt.copyKey(cells[0])
	}
	t.enter(len(t.hashes) - 1)
}

// copyKey copies a short string. Copies lie close together, and keep nothing large alive.
func (rt *Runtime) copyKey(key Cell) Cell {
	const keyBlock = 4 * longestShortText
	if len(rt.keys)+int(key.Word) > cap(rt.keys) {
		rt.keys = rt.newBytes(keyBlock)
	}
	start := len(rt.keys)
	rt.keys = append(rt.keys, key.Text()...)
	return Cell{Word: key.Word, Ref: unsafe.Pointer(&rt.keys[start])}
}

func (t *table) enter(entry int) {
	mask := uint32(len(t.index) - 1)
	at := t.hashes[entry] & mask
	for t.index[at] != 0 {
		at = (at + 1) & mask
	}
	t.index[at] = t.hashes[entry]&^mask | uint32(entry+1)
}

// unlink makes an entry's place in the index match no search, without ending any.
func (t *table) unlink(entry int) {
	if t.direct != 0 {
		t.index[t.hashes[entry]] = 0
		return
	}
	mask := uint32(len(t.index) - 1)
	at := t.hashes[entry] & mask
	for t.index[at]&mask != uint32(entry+1) {
		at = (at + 1) & mask
	}
	t.index[at] = ^mask
}

// rebuild closes the gaps, and leaves room for at least half as many entries again.
// If keys are words, coming is one that is about to be added.
func (ts *Tables) rebuild(rt *Runtime, t *table, coming uint64) {
	const mostEntries = 1 << 30
	room := 4
	for room < t.live+t.live/2+1 {
		room *= 2
	}
	if room > mostEntries {
		panic(&fault.Fault{Kind: fault.OutOfMemory, Message: "out of memory: a map or a set has too many entries"})
	}
	entries, hashes := t.entries, t.hashes
	if entrySize := ts.width*int(CellSize) + 12; room == cap(hashes) {
		rt.Work(room * entrySize)
		t.entries, t.hashes = entries[:0], hashes[:0]
		clear(t.index)
	} else {
		rt.Reserve(uint64(room), uint64(entrySize))
		numbers := make([]uint32, 3*room)
		t.entries, t.hashes, t.index = make([]Cell, 0, room*ts.width), numbers[:0:room], numbers[room:]
		// The entries live as long as the numbers do.
		rt.Track(unsafe.Pointer(&numbers[0]), uintptr(room*entrySize))
	}
	rt.found = lookup{}
	for i, hash := range hashes {
		if hash != removed {
			t.entries, t.hashes = append(t.entries, entries[i*ts.width:][:ts.width]...), append(t.hashes, hash)
		}
	}
	if room == cap(hashes) {
		clear(entries[len(t.entries):])
	}
	if ts.kind == wordKeys {
		ts.rehashWords(t, coming)
	}
	for entry := range t.hashes {
		t.enter(entry)
	}
}

// rehashWords makes a table without gaps direct if its keys allow that, and else hashed.
func (ts *Tables) rehashWords(t *table, largest uint64) {
	for entry := range t.hashes {
		largest = max(largest, t.entries[entry*ts.width].Word)
	}
	if t.direct = uint64(len(t.index) - 1); largest >= t.direct {
		t.direct = 0
	}
	for entry := range t.hashes {
		t.hashes[entry] = t.hashOfWord(t.entries[entry*ts.width].Word)
	}
}

// Remove takes a key out, if it is there.
func (ts *Tables) Remove(rt *Runtime, c Cell, key []Cell) {
	c.table().changeable()
	entry, _ := ts.locate(rt, c, key)
	ts.removeEntry(rt, c.table(), entry)
}

func (ts *Tables) removeEntry(rt *Runtime, t *table, entry int) {
	if entry < 0 {
		return
	}
	t.unlink(entry)
	t.hashes[entry], rt.found = removed, lookup{}
	clear(t.entries[entry*ts.width:][:ts.width])
	t.live--
	if len(t.hashes) > 2*t.live+8 {
		ts.rebuild(rt, t, 0)
	}
}

// NewCollection makes a list or a set of so many items, whose cells lie end to end, or an empty map.
func NewCollection(rt *Runtime, t *types.Type, count int, cells []Cell) Cell {
	switch {
	case t.Kind() == types.KindList:
		return ListsOf(t.Elem()).Of(rt, count, cells)
	case count == 0:
		return newTable(rt)
	}
	return TablesOf(t).Of(rt, count, cells)
}

// Of makes a map or a set of so many entries, whose cells lie end to end.
func (ts *Tables) Of(rt *Runtime, count int, cells []Cell) Cell {
	made := newTable(rt)
	for i := range count {
		ts.Set(rt, made, cells[i*ts.width:])
	}
	return made
}

// Column lists the keys of a table, or the values of a map.
func (ts *Tables) Column(rt *Runtime, c Cell, ls *Lists, values bool) Cell {
	t, skip := c.table(), 0
	if values {
		skip = ts.keyCells
	}
	column := ls.New(rt, t.live)
	l := column.list()
	for entry, hash := range t.hashes {
		if hash != removed {
			ls.put(l, l.Readable, t.entries[entry*ts.width+skip:])
			l.Readable++
		}
	}
	l.Writable = l.Readable
	return column
}

// Collections is the kinds of value whose zero is a new, empty one.
var Collections = []types.Kind{types.KindList, types.KindMap, types.KindSet}

// Initialise gives each collection in zeroed cells its empty value.
func Initialise(rt *Runtime, t *types.Type, cells []Cell) {
	Scalars(t, cells, Collections, func(t *types.Type, c *Cell) { *c = NewCollection(rt, t, 0, nil) })
}
