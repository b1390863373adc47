package generate_test

import (
	"regexp"
	"strings"
	"testing"

	"doir/internal/testing/generate"
	"doir/internal/testing/generate/dense"
	"doir/internal/testing/trial"
	"doir/interp"
)

func TestRandomPrograms(t *testing.T) {
	trial.Sweep{Programs: 300, Program: generate.Program, Examine: examine, Shrink: generate.Shrink}.Run(t)
}

func TestDensePrograms(t *testing.T) {
	trial.Sweep{Programs: 1000, Program: dense.Program, Examine: examine, Shrink: generate.Shrink}.Run(t)
}

func TestSeedDecidesProgram(t *testing.T) {
	for _, program := range []func(uint64) string{generate.Program, dense.Program} {
		once, again, other := program(7), program(7), program(8)
		if once != again || once == other {
			t.Error("a seed should give its own program, every time")
		}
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
		load.bytes(; store.bytes(; pointer.copy(; pointer.fill(; heap.resize(; read.bytes.into(; write.bytes.from(;
		string.concat(; list.append(; map.set(; set.add(; = for(; = each(; = while(; = loop(; = break(; = continue(; yield.to(;
		: block = {; replace_parameterless_call(; implicit type; = same(; = last(; = total(; = boxed(;
		) inline; ) noinline; ) comptime; ) nocomptime; = give_up(; try(; throw(; read.line(; print(; printf(; terminate(; panic(; assert(;
		bits.count(; bits.swap_bytes(; rotate.left(; add.overflows(; multiply.high(; cast.saturating(; copy_sign(; = -nan;
		: rune =; string.at(; pointer.equal(; groups : set<list<; ** = {; terminating = {; = need(; <user.scm:; = main(); = start(; // client; Place!;
		= with_slot(; = unboxed(; return.call(; (comptime `, ";") {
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

func TestDenseProgramsUseTheirCyclesAndInterpreters(t *testing.T) {
	var all strings.Builder
	for seed := range uint64(100) {
		all.WriteString(dense.Program(seed + 1))
	}
	for _, pattern := range []string{`= turn\w+\(`, `return\.call\(b\d+,`, `= machine\d+\(machine\d+_code`} {
		if !regexp.MustCompile(pattern).MatchString(all.String()) {
			t.Errorf("no program matches %s", pattern)
		}
	}
}

func TestShrinkKeepsOnlyWhatFails(t *testing.T) {
	const program = "a : int = 1\nzero : int = 0\n_ = print(a, zero)\n_ = if a {\n    _ = divide(a, zero)\n    _ = yield()\n} else { _ = yield() }\n"
	small := generate.Shrink(program, func(candidate string) bool {
		loaded, err := setting.Load("random.doir", candidate, interp.Options{})
		return err == nil && strings.Contains(setting.Run(loaded).Fault, "zero")
	})
	if want := "a : int = {}\nzero : int = {}\n_ = divide(a, zero)\n"; small != want {
		t.Errorf("shrunk to:\n%swant:\n%s", small, want)
	}
}
