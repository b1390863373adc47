package generate_test

import (
	"flag"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"doir/internal/testing/generate"
	"doir/interp"
)

var (
	programs     = flag.Uint64("programs", 300, "how many random programs to run")
	first        = flag.Uint64("first", 1, "the seed of the first program")
	mostFailures = flag.Int64("failures", 3, "stop after this many failures")
	shrink       = flag.Bool("shrink", true, "shrink and print each program that fails")
)

type tally struct{ ran, lines, printed, faulted, exited, failed atomic.Int64 }

func TestRandomPrograms(t *testing.T) {
	// The live heap is tiny, so the default would spend most of the time collecting.
	defer debug.SetGCPercent(debug.SetGCPercent(1000))
	var counts tally
	var taken atomic.Uint64
	var workers sync.WaitGroup
	start := time.Now()
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for n := taken.Add(1); n <= *programs && counts.failed.Load() < *mostFailures; n = taken.Add(1) {
				testSeed(t, *first+n-1, &counts)
			}
		})
	}
	workers.Wait()
	t.Logf("%d programs of %d lines in all, in %v: %d printed, %d faulted, %d exited with a status, %d failed",
		counts.ran.Load(), counts.lines.Load(), time.Since(start).Round(time.Millisecond),
		counts.printed.Load(), counts.faulted.Load(), counts.exited.Load(), counts.failed.Load())
	if ran, faulted := counts.ran.Load(), counts.faulted.Load(); ran >= 200 && (faulted == 0 || faulted > ran/2) {
		t.Errorf("%d of %d programs fault; some should, and most should reach their end", faulted, ran)
	}
}

func testSeed(t *testing.T, seed uint64, counts *tally) {
	text, p := generate.Program(seed), planFor(seed)
	plain, failed := examine(text, p)
	counts.ran.Add(1)
	counts.lines.Add(int64(strings.Count(text, "\n")))
	for counter, holds := range map[*atomic.Int64]bool{
		&counts.printed: plain.output != "", &counts.faulted: plain.fault != "", &counts.exited: plain.status != 0, &counts.failed: failed != nil,
	} {
		if holds {
			counter.Add(1)
		}
	}
	if failed == nil {
		return
	}
	if !*shrink {
		t.Errorf("seed %d %+v: %s", seed, p, failed.kind)
		return
	}
	small := generate.Shrink(text, func(candidate string) bool {
		_, again := examine(candidate, p)
		if again == nil || again.kind != failed.kind {
			return false
		}
		failed = again
		return true
	})
	t.Errorf("seed %d %+v: %s\n%s\n%s", seed, p, failed.kind, small, failed.detail)
}

func TestSeedDecidesProgram(t *testing.T) {
	if once, again, other := generate.Program(7), generate.Program(7), generate.Program(8); once != again || once == other {
		t.Error("a seed should give its own program, every time")
	}
}

func TestFeaturesOccur(t *testing.T) {
	var all strings.Builder
	for seed := range uint64(300) {
		all.WriteString(generate.Program(seed + 1))
	}
	for _, piece := range strings.Split(`: i1 =; : u1 =; : u8 =; : i16 =; : u32 =; : i63 =; : u64 =; : i65 =; : u128 =; : f16 =; : f32 =; : f64 =;
		: bool =; = nan; = -0.0; cast(; bitcast(; divide(; shift.left(; = type {; type.member.access(; union.is(; union.get(;
		stack.alloc(; heap.alloc(; data.alloc(; stack.alloc.array(; heap.alloc.array(; data.alloc.array(; pointer.offset(; heap.free(;
		string.concat(; list.append(; map.set(; set.add(; = for(; = each(; = while(; = loop(; = break(; = continue(; yield.to(;
		: block = {; replace_parameterless_call(; implicit type; = same(; = last(; = total(; = boxed(;
		) inline; ) noinline; ) comptime; ) nocomptime; = give_up(; try(; throw(; read.line(; print(; printf(; terminate(; panic(; assert(;
		: rune =; string.at(; pointer.equal(; groups : set<list<; ** = {; terminating = {; = need(; <user.scm:; = main(); = start(; // client; Place!;
		= with_slot(; = unboxed(`, ";") {
		if piece = strings.TrimSpace(piece); !strings.Contains(all.String(), piece) {
			t.Errorf("no program has %q", piece)
		}
	}
	for feature, pattern := range map[string]string{
		"a function value":       `(?m)^ +\S+ : \w+\([\w, ]*\) = [^{]`,
		"a hidden built-in":      `(?m)^(load|store|add|less) :?= `,
		"a shadowed register":    ` x := `,
		"a return from a block":  `= for\(.*\n(         .*\n|        \S.*\n)* {12}_ = return`,
		"a block in a tail call": `_ = unquote\(\S+\)\n    _ = \S+\(.*\)\n}`,
		"a block in a recursion": `_ = unquote\(\S+\)\n}`,
	} {
		if !regexp.MustCompile(pattern).MatchString(all.String()) {
			t.Errorf("no program has %s", feature)
		}
	}
}

func TestShrinkKeepsOnlyWhatFails(t *testing.T) {
	const program = "a : int = 1\nzero : int = 0\n_ = print(a, zero)\n_ = if a {\n    _ = divide(a, zero)\n    _ = yield()\n} else { _ = yield() }\n"
	small := generate.Shrink(program, func(candidate string) bool {
		loaded, err := load("random.doir", candidate, interp.Options{})
		return err == nil && strings.Contains(run(loaded).fault, "zero")
	})
	if want := "a : int = {}\nzero : int = {}\n_ = divide(a, zero)\n"; small != want {
		t.Errorf("shrunk to:\n%swant:\n%s", small, want)
	}
}
