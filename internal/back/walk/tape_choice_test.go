package walk

import (
	"slices"
	"testing"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// sketch is code with only what chooseTape looks at.
type sketch []*instr

func operations(prim *primitive, count int) (s sketch) {
	for range count {
		s = append(s, &instr{kind: compute, prim: prim})
	}
	return s
}

func (s sketch) inLoop() sketch {
	start := &instr{kind: loopStart}
	return slices.Concat(sketch{start}, s, sketch{{kind: loopEnd, label: &label{start: start}}})
}

func TestTheTapeIsForLargeIntegerCode(t *testing.T) {
	if !hasTape {
		t.Skip("this processor has no tape")
	}
	source := &core.Func{Result: types.Void}
	large := func(more sketch) sketch { return append(operations(&opAdd, 4*largeFunction), more...) }
	recursion := sketch{{kind: compute, prim: &opCall, node: new(core.Builder).Call(source)}}
	for name, c := range map[string]struct {
		code           sketch
		compiled       int
		calledFromTape bool
		want           int
	}{
		"a small program":             {large(nil), 0, false, 0},
		"a large function":            {large(nil), largeProgram, false, 4 * largeFunction},
		"a small function":            {operations(&opAdd, 9), largeProgram, false, 0},
		"a callee of the tape":        {operations(&opAdd, 9), largeProgram, true, 9},
		"a recursive callee":          {append(operations(&opAdd, 9), recursion...), largeProgram, true, 0},
		"floats":                      {large(operations(&opAddFloat, 2*largeFunction)), largeProgram, false, 0},
		"a small loop":                {large(operations(&opAdd, 9).inLoop()), largeProgram, false, 4 * largeFunction},
		"a large loop of floats":      {large(operations(&opAddFloat, largeLoop).inLoop()), largeProgram, false, 4 * largeFunction},
		"a small loop in a large one": {large(operations(&opAdd, 9).inLoop()).inLoop(), largeProgram, false, 4*largeFunction + 2},
	} {
		for i, in := range c.code {
			in.position = int32(i)
		}
		m := Machine{compiled: c.compiled}
		m.chooseTape(&function{source: source, calledFromTape: c.calledFromTape}, c.code)
		if got := len(slices.DeleteFunc(c.code, func(in *instr) bool { return !in.onTape })); got != c.want {
			t.Errorf("%s: %d instructions are on the tape, want %d", name, got, c.want)
		}
	}
}
