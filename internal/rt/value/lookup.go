package value

import "doir/internal/rt/types"

// keyKind says which search suits a type of key.
type keyKind uint8

const (
	otherKeys keyKind = iota
	// wordKeys are equal exactly when their words are.
	wordKeys
	textKeys
	// flatKeys are structs of words and strings, at any depth.
	flatKeys
)

// IsWordKey reports whether keys of a type can go to LocateWord.
func IsWordKey(t *types.Type) bool {
	return Packed(t) && t.Kind() != types.KindFloat || t == types.Bool
}

// kindOfKey also appends, for each cell of a key that is not of otherKeys, whether it is a string.
func kindOfKey(t *types.Type, texts []bool) (keyKind, []bool) {
	switch {
	case IsWordKey(t):
		return wordKeys, append(texts, false)
	case t == types.String:
		return textKeys, append(texts, true)
	case t.Kind() != types.KindStruct:
		return otherKeys, nil
	}
	for _, field := range t.Fields() {
		var kind keyKind
		if kind, texts = kindOfKey(field.Type, texts); kind == otherKeys {
			return otherKeys, nil
		}
	}
	return flatKeys, texts
}

// lookup is the last search for a string that succeeded, which is often repeated to change the value.
type lookup struct {
	table *table
	key   Cell
	entry int
}

// JustFound gives the number of a string's entry if that was the last one found, and else -1.
func (rt *Runtime) JustFound(c, key Cell) int {
	if rt.found.key == key && rt.found.table == c.table() {
		return rt.found.entry
	}
	return -1
}

// probe goes through the entries that may have a hash.
type probe struct{ hash, at uint32 }

func probeFor(wide uint64) probe {
	hash := max(uint32(wide>>32), removed+1)
	return probe{hash, hash}
}

// next gives the number of an entry, or -1 at the end.
func (p *probe) next(index []uint32) int {
	for mask := uint32(len(index) - 1); ; {
		held := index[p.at&mask]
		if p.at++; held == 0 {
			return -1
		} else if entry := (held ^ p.hash&^mask) - 1; entry < mask {
			return int(entry)
		}
	}
}

// locate gives the number of a key's entry, or else -1. Unless the key is a word, it then gives its hash too.
func (ts *Tables) locate(rt *Runtime, c Cell, key []Cell) (entry int, hash uint32) {
	switch ts.kind {
	case wordKeys:
		return ts.LocateWord(c, key[0].Word), 0
	case textKeys:
		return ts.locateText(rt, c.table(), key[0])
	case flatKeys:
		return ts.locateFlat(rt, c.table(), key[:ts.keyCells])
	}
	return ts.locateAny(rt, c.table(), key[:ts.keyCells])
}

// LocateWord gives the number of a key's entry, or -1. It is valid until the table changes.
func (ts *Tables) LocateWord(c Cell, key uint64) int {
	t := c.table()
	if key < t.direct {
		return int(t.index[key+1]) - 1
	} else if t.direct != 0 {
		return -1
	}
	for p := probeFor(mix(key)); ; {
		if entry := p.next(t.index); entry < 0 || t.entries[entry*ts.width].Word == key {
			return entry
		}
	}
}

// DirectValue gives the first cell of a key's value if the keys are small integers and it is there, and else nil.
// It is small enough for Go to expand, so a back end tries it before LocateWord. Only a map that IsChangeable may be written to.
func (ts *Tables) DirectValue(c Cell, key uint64) *Cell {
	if t := c.table(); key < t.direct {
		if number := t.index[key+1]; number != 0 {
			return &t.entries[int(number-1)*ts.width+1]
		}
	}
	return nil
}

// hashOfWord gives the hash under which a key is entered.
func (t *table) hashOfWord(key uint64) uint32 {
	if t.direct != 0 {
		return uint32(key + 1)
	}
	return probeFor(mix(key)).hash
}

// Locate is LocateWord for the key that cells start with.
func (ts *Tables) Locate(rt *Runtime, c Cell, cells []Cell) (entry int) {
	if ts.kind == flatKeys {
		entry, _ = ts.locateFlat(rt, c.table(), cells[:ts.keyCells])
	} else {
		entry, _ = ts.locate(rt, c, cells)
	}
	return entry
}

// LocateScalar is LocateWord for any key of one cell.
func (ts *Tables) LocateScalar(rt *Runtime, c, key Cell) (entry int) {
	switch ts.kind {
	case wordKeys:
		return ts.LocateWord(c, key.Word)
	case textKeys:
		entry, _ = ts.locateText(rt, c.table(), key)
		return entry
	}
	ts.scratch[0] = key
	entry, _ = ts.locate(rt, c, ts.scratch[:])
	ts.scratch[0].Ref = nil
	return entry
}

func (ts *Tables) locateText(rt *Runtime, t *table, text Cell) (int, uint32) {
	if !isShort(text) {
		return ts.locateFlat(rt, t, []Cell{text})
	}
	if entry := rt.JustFound(Pointer(&t.Object), text); entry >= 0 {
		return entry, 0
	}
	first, last := wordsOf(text)
	for p := probeFor(hashWords(first, last, int(text.Word))); ; {
		entry := p.next(t.index)
		if entry < 0 {
			return entry, p.hash
		}
		if held := t.entries[entry*ts.width]; held.Word == text.Word {
			if heldFirst, heldLast := wordsOf(held); heldFirst == first && heldLast == last {
				rt.found = lookup{t, text, entry}
				return entry, p.hash
			}
		}
	}
}

func (ts *Tables) locateFlat(rt *Runtime, t *table, key []Cell) (int, uint32) {
	// A key is often looked up, and then changed.
	if t.recent < len(t.hashes) && ts.kind == flatKeys && ts.isIdentical(t.entries[t.recent*ts.width:], key) && t.hashes[t.recent] != removed {
		return t.recent, 0
	}
	var wide uint64
	for i, c := range key {
		switch {
		case !ts.texts[i]:
			wide = mix(wide + c.Word)
		case isShort(c):
			first, last := wordsOf(c)
			wide = hashWords(first, last+wide, int(c.Word))
		default:
			wide = mix(wide + rt.hashText(c.Text()))
		}
	}
	for p := probeFor(wide); ; {
		entry := p.next(t.index)
		if entry < 0 {
			return entry, p.hash
		}
		if ts.startsWith(t.entries[entry*ts.width:], key) {
			// A read-only table is shared by all runs.
			if t.IsChangeable() {
				t.recent = entry
			}
			return entry, p.hash
		}
	}
}

// isIdentical is startsWith, but takes strings that lie in different places to differ.
func (ts *Tables) isIdentical(entry, key []Cell) bool {
	for i, c := range key {
		if entry[i].Word != c.Word || ts.texts[i] && entry[i].Ref != c.Ref {
			return false
		}
	}
	return true
}

// startsWith compares an entry with a flat key. Hashing has paid for the work.
func (ts *Tables) startsWith(entry, key []Cell) bool {
	for i, c := range key {
		if held := entry[i]; held.Word != c.Word || ts.texts[i] && held.Ref != c.Ref && held.Text() != c.Text() {
			return false
		}
	}
	return true
}

func (ts *Tables) locateAny(rt *Runtime, t *table, key []Cell) (int, uint32) {
	wide := rt.hash(ts.key, key, hashedDepth)
	for p := probeFor(wide); ; {
		entry := p.next(t.index)
		// Comparing counts steps, which must not depend on near misses.
		if entry < 0 || t.hashes[entry] == p.hash && rt.Equal(ts.key, t.entries[entry*ts.width:][:len(key)], key) {
			return entry, p.hash
		}
	}
}
