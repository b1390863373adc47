package format

import (
	"hash/maphash"
	"slices"
	"sync"
	"weak"

	"doir/internal/rt/types"
)

const (
	// leastShared is the length from which a format string is worth looking up.
	leastShared = 256
	mostShared  = 1024
)

// cache lets the many calls that use one long format string share the work of compiling it.
// It holds hashes and weak pointers, so it keeps no program's text or types alive.
type cache struct {
	mutex  sync.Mutex
	seed   maphash.Seed
	latest map[uint64]weak.Pointer[Format]
}

var shared = cache{seed: maphash.MakeSeed(), latest: map[uint64]weak.Pointer[Format]{}}

func (c *cache) compile(language Language, text string, args []*types.Type) *Format {
	key := maphash.String(c.seed, text) + uint64(language)
	f := c.get(key)
	switch {
	case f == nil || f.language != language || f.text != text:
		f = parse(language, text)
	case slices.Equal(f.args, args):
		return f
	default:
		f = &Format{parsed: f.parsed}
	}
	f.check(args)
	c.put(key, f)
	return f
}

func (c *cache) get(key uint64) *Format {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.latest[key].Value()
}

func (c *cache) put(key uint64, f *Format) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if len(c.latest) >= mostShared {
		clear(c.latest)
	}
	c.latest[key] = weak.Make(f)
}
