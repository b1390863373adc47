package format

import (
	"math/big"
	"strings"
	"testing"

	"doir/internal/rt/fault"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// samples are the arguments that a fuzzed byte picks from.
func samples() []item {
	scalar := func(t *types.Type, c value.Cell) item { return item{typ: t, cells: []value.Cell{c}} }
	return []item{
		scalar(types.I64, value.Int(1)),
		scalar(types.I1, value.Int(0)),
		scalar(types.Int(100, true), value.Wide(big.NewInt(-77))),
		scalar(types.F64, value.Float(-99.95)),
		scalar(types.F32, value.Float(0x1p-20)),
		scalar(types.Rune, value.Int('ß')),
		scalar(types.String, value.Text("<~a~s>")),
		scalar(types.Pointer(types.U8), value.Pointer(value.Literal("bytes"))),
		scalar(types.Pointer(types.I64), value.Cell{}),
	}
}

// sampleLists are a list of integers, and a struct that holds samples and then that list.
func sampleLists() []item {
	rt, integers := &value.Runtime{}, value.ListsOf(types.I64)
	numbers := item{typ: types.List(types.I64), cells: []value.Cell{integers.New(rt, 0)}}
	for n := range int64(3) {
		integers.Append(rt, numbers.cells[0], []value.Cell{value.Int(n)})
	}
	var fields []types.Field
	mixed := item{typ: types.Struct("Mixed", func() []types.Field { return fields })}
	for _, x := range append(samples()[:7], numbers) {
		fields, mixed.cells = append(fields, types.Field{Name: "member", Type: x.typ}), append(mixed.cells, x.cells...)
	}
	return []item{numbers, mixed}
}

// exercise compiles and runs a format, which may be refused or fault, but must not crash.
func exercise(t *testing.T, language Language, text string, pool []item, picks []byte) {
	var args []*types.Type
	var cells []value.Cell
	for _, pick := range picks[:min(len(picks), 8)] {
		x := pool[int(pick)%len(pool)]
		args, cells = append(args, x.typ), append(cells, x.cells...)
	}
	f, mistake := Compile(language, text, args)
	if mistake != nil {
		if at := mistake.At; mistake.HasDirective() && (at.End > len(text) || at.Start >= at.End || !strings.Contains("%~", text[at.Start:at.Start+1])) {
			t.Fatalf("%q blames %v", mistake.In(text), at)
		}
		if !mistake.HasDirective() && mistake.FirstExtra >= len(args) || strings.Contains(mistake.In(text), "\n") {
			t.Fatalf("malformed mistake %+v", mistake)
		}
		return
	}
	defer func() {
		if failure := recover(); failure != nil {
			if _, isFault := failure.(*fault.Fault); !isFault {
				panic(failure)
			}
		}
	}()
	rt := &value.Runtime{Meter: meter.Meter{Limits: meter.Limits{Steps: 100_000, Memory: 1 << 16}}}
	if out := f.Append(rt, nil, cells, 0); !strings.ContainsAny(text, "%~") && string(out) != text {
		t.Fatalf("plain text %q became %q", text, out)
	}
}

func FuzzPercent(f *testing.F) {
	f.Add("%+08d|%-9.3e|%q%%", []byte{0, 3, 5})
	f.Add("%7.2s %T %? %t %X", []byte{6, 8, 10, 1, 2})
	f.Add("%0-1000001.", []byte{})
	pool := append(samples(), sampleLists()...)
	f.Fuzz(func(t *testing.T, text string, picks []byte) { exercise(t, Percent, text, pool, picks) })
}

func FuzzTilde(f *testing.F) {
	f.Add("~{~a~^, ~}~&~9,1F", []byte{10, 3})
	f.Add("~[~c~;~:[~s~;~w~]~:;~y~]~?", []byte{0, 1, 7, 6, 9})
	f.Add("~d~x~o~b~t~_~%~~~h~k", []byte{0, 1, 2, 0, 6, 10})
	pool := append(samples(), sampleLists()...)
	f.Fuzz(func(t *testing.T, text string, picks []byte) {
		exercise(t, Lisp, text, pool, picks)
		exercise(t, SRFI48, text, pool, picks)
	})
}
