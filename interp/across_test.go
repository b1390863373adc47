package interp_test

import (
	"strings"
	"testing"

	"doir/internal/testing/programtest"
	"doir/interp"
)

// In a chain, each function's argument is known only once the result of the one before it is.
func TestChainOfResultsFoldsToItself(t *testing.T) {
	for length, wantsAdds := range map[int]int{40: 0, 500: 500} {
		text := lines("f# : int(int x) noinline = { _ = print(x); one = 1; y = add(x, one); _ = return(y) }", length) +
			"r0 = 0\n" + programtest.Numbered("r%[2]d = f%[1]d(r%[1]d)\n", length)
		program := folded(t, "chain.doir", text, interp.Options{})
		if adds := strings.Count(mustFold(t, program, interp.FoldOptions{}), "add("); adds != wantsAdds {
			t.Errorf("a chain of %d keeps %d additions, and should keep %d", length, adds, wantsAdds)
		}
	}
}
