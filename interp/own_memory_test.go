package interp_test

import (
	"runtime"
	"strings"
	"testing"

	"doir/interp"
)

// hoarder gives an instance whose `keep` makes so many values and keeps them, and whose `drop` lets each go.
func hoarder(t *testing.T, typ, making string, limit uint64) *interp.Instance {
	return instantiate(t, `
T : type = `+typ+`
text : string() intrinsic = {}
kept = data.alloc(list<T>)
make : T(int i) noinline nocomptime = { k = 1000; two = 2; odd = remainder(i, two); n = add(k, odd); a = "a"; s = string.repeat(a, n); `+making+`; _ = return(x) }
keep : void(int n) = { zero = 0; _ = for(i, zero, n) { x = make(i); _ = list.append(kept, x) } }
drop : void(int n) = { zero = 0; _ = for(i, zero, n) { x = make(i); _ = list.append(kept, x); _ = list.pop(kept) } }`,
		interp.Options{MaxMemory: limit, Intrinsics: hosts{"text": {Func: func() string { return strings.Repeat("h", 1000) }}}})
}

func TestEveryKindOfMemoryCountsWhileItIsKept(t *testing.T) {
	// Each value takes about 1,000 bytes.
	for _, c := range [][2]string{
		{"u8*", "x = heap.alloc.array(u8, n)"},
		{"u8*", "p = heap.alloc(u8); x = heap.resize(p, n)"},
		{"list<u8>", "one : list<u8> = {1}; x = list.repeat(one, n)"},
		{"list<int*>", "x : list<int*> = {}; from = 0; to = 16; _ = for(j, from, to) { p = heap.alloc(int); _ = list.append(x, p) }"},
		{"map<int, int>", "x : map<int, int> = {}; from = 0; to = 12; _ = for(j, from, to) { _ = map.set(x, j, i) }"},
		{"string", "x = s"},
		{"string", "x = string.concat(a, s)"},
		{"string", "x = string.concat(s, a)"},
		{"string", `b = "b"; x = string.replace(s, a, b)`},
		{"string", `f = "%s%d"; x = sprintf(f, s, i)`},
		{"string", "from = 0; to = 2; x = string.slice(s, from, to)"},
		{"string", "x = text()"},
		{"string", "r = try(fault) { _ = fail(a, s) }; f = union.get(r, fault); x = f.type.member.access(message)"},
		{"u8000", "w = cast(i, u8000); big : u8000 = 1; x = subtract(big, w)"},
		{"u8000", "less = negate(i); x = cast(less, u8000)"},
	} {
		t.Run(c[1], func(t *testing.T) {
			instance := hoarder(t, c[0], c[1], 1<<20)
			for name, count := range map[string]int{"drop": 3000, "keep": 400} {
				if _, err := instance.Call(t.Context(), name, count); err != nil {
					t.Fatalf("%s: %v", name, err)
				}
			}
			_, err := instance.Call(t.Context(), "keep", 1200)
			wantKind(t, err, "memory limit")
		})
	}
}

func TestOnlyARunsOwnMemoryCounts(t *testing.T) {
	var instances []*interp.Instance
	for range 4 {
		instances = append(instances, hoarder(t, "string", "x = s", 1<<20))
	}
	var hosts [][]byte
	for range 3 {
		hosts = append(hosts, make([]byte, 8<<20))
		for _, instance := range instances {
			for name, count := range map[string]int{"drop": 1000, "keep": 200} {
				if _, err := instance.Call(t.Context(), name, count); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	runtime.KeepAlive(hosts)
	// What the host frees gives a run no more room.
	runtime.GC()
	_, err := instances[0].Call(t.Context(), "keep", 700)
	wantKind(t, err, "memory limit")
}

func TestWhatAHostKeepsIsNotTheRuns(t *testing.T) {
	instance := instantiate(t, "same : string(string s) = { _ = return(s) }", interp.Options{MaxMemory: 1 << 20})
	var kept []any
	for range 20 {
		got, err := instance.Call(t.Context(), "same", strings.Repeat("x", 200_000))
		if err != nil {
			t.Fatalf("after %d calls: %v", len(kept), err)
		}
		kept = append(kept, got)
	}
	_, err := instance.Call(t.Context(), "same", strings.Repeat("x", 2<<20))
	wantKind(t, err, "memory limit")
}

func TestACopyOfSharedPartsKeepsToTheLimit(t *testing.T) {
	instance := instantiate(t, `
square : list<list<int>>(int n) = { one : list<int> = {1}; row = list.repeat(one, n); rows : list<list<int>> = {row}; all = list.repeat(rows, n); _ = return(all) }`,
		interp.Options{MaxMemory: 1 << 20})
	_, err := instance.Call(t.Context(), "square", 10_000)
	wantError(t, wantKind(t, err, "memory limit"), "1 MiB")
}
