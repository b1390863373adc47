package value

// lookup is the last search for a string that succeeded, which is often repeated to change the value.
type lookup struct {
	table *table
	key   Cell
	entry int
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

// locate gives the number of a key's entry, or else -1 and the key's hash.
func (ts *Tables) locate(rt *Runtime, t *table, key []Cell) (entry int, hash uint32) {
	switch {
	case ts.words:
		return ts.locateWord(t, key[0].Word)
	case !ts.texts:
		return ts.locateAny(rt, t, key[:ts.keyCells])
	case !isShort(key[0]):
		return ts.locateAny(rt, t, key[:1])
	case rt.found.key == key[0] && rt.found.table == t:
		return rt.found.entry, 0
	}
	if entry, hash = ts.locateShortText(t, key[0]); entry >= 0 {
		rt.found = lookup{t, key[0], entry}
	}
	return entry, hash
}

func (ts *Tables) locateWord(t *table, word uint64) (int, uint32) {
	for p := probeFor(mix(word)); ; {
		if entry := p.next(t.index); entry < 0 || t.entries[entry*ts.width].Word == word {
			return entry, p.hash
		}
	}
}

func (ts *Tables) locateShortText(t *table, text Cell) (int, uint32) {
	first, last := wordsOf(text)
	for p := probeFor(hashWords(first, last, int(text.Word))); ; {
		entry := p.next(t.index)
		if entry < 0 {
			return entry, p.hash
		}
		if held := t.entries[entry*ts.width]; held.Word == text.Word {
			if heldFirst, heldLast := wordsOf(held); heldFirst == first && heldLast == last {
				return entry, p.hash
			}
		}
	}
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
