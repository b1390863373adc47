package gogen

import (
	"slices"
	"strings"
	"testing"

	"doir/internal/core"
)

func TestEveryOperationIsWritten(t *testing.T) {
	for op := range core.OpCount {
		// A body keeps its parameters apart from its lists, and has no Recur left.
		inLists := op != core.Param && op != core.Recur
		if inLists && writings[op] == nil {
			t.Errorf("the Go back end lacks `%s`: add it to writings", op)
		}
	}
}

func TestLimitsOnSize(t *testing.T) {
	programOf := func(top int, funcs ...int) Program {
		program := Program{Top: &core.Body{Count: top}, Bodies: map[*core.Func]*core.Body{}}
		for _, count := range funcs {
			f := &core.Func{Name: "f"}
			program.Funcs, program.Bodies[f] = append(program.Funcs, f), &core.Body{Count: count}
		}
		return program
	}
	full := slices.Repeat([]int{mostNodesInFunction}, mostNodes/mostNodesInFunction)
	if refusal := refuse(programOf(0, full...)); refusal != nil {
		t.Errorf("a program at the limits is refused: %s", refusal.Message)
	}
	for want, program := range map[string]Program{
		"cannot build the top level": programOf(mostNodesInFunction + 1),
		"cannot build `f`":           programOf(0, 1, mostNodesInFunction+1),
		"cannot build the program":   programOf(mostNodes%mostNodesInFunction+1, full...),
	} {
		if _, refusal := Generate(program, Options{}); refusal == nil || !strings.HasPrefix(refusal.Message, want) {
			t.Errorf("want %q, got %v", want, refusal)
		}
	}
}
