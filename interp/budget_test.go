package interp_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"doir/interp"
)

func TestFailedAttemptsShareOneBudget(t *testing.T) {
	var source strings.Builder
	source.WriteString("spin : int(int n) = { r = spin(n); _ = return(r) }\n")
	const calls = 1000
	for i := range calls {
		fmt.Fprintf(&source, "n%d = %d; r%d = spin(n%d); _ = print(r%d)\n", i, i, i, i, i)
	}
	text := mustFold(t, mustLoad(t, "spin.doir", source.String(), interp.Options{}), interp.FoldOptions{Explain: true})
	budgets, total := regexp.MustCompile(`budget of (\d+) steps`).FindAllStringSubmatch(text, -1), 0
	for _, match := range budgets {
		steps, _ := strconv.Atoi(match[1])
		total += steps
	}
	if len(budgets) != calls || total > 50_000_000 {
		t.Errorf("%d attempts had %d steps between them", len(budgets), total)
	}
}

func TestALongCallLeavesTheNextItsBudget(t *testing.T) {
	const source = `
count : int(int n) = { t = stack.alloc(int); z = 0; _ = for(i, z, n) { t = xor(t, i) }; _ = return(t) }
long = 20000000; short = 20000
a = count(long); b = count(short)
_ = print(a, b)`
	text := mustFold(t, mustLoad(t, "count.doir", source, interp.Options{}), interp.FoldOptions{NoLocations: true})
	if !strings.Contains(text, "b : i64 = 0\n") {
		t.Errorf("the short call should be folded:\n%s", text)
	}
}
