package interp_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"doir/internal/testing/programtest"
	"doir/interp"
)

// stateGraph has, for each state, the two that may come next.
type stateGraph [][2]int

const stateModulus = 1_000_003

// walk is what the graph's program computes from a state.
func (g stateGraph) walk(state, fuel int) (sum int) {
	for ; fuel > 0; fuel-- {
		sum = (sum*31 + state + fuel) % stateModulus
		state = g[state][sum&1]
	}
	return sum
}

// program has a function for each state, and prints the walks from the first few.
func (g stateGraph) program(entries, fuel int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "zero = 0; one = 1; factor = 31; modulus = %d\n", stateModulus)
	for state, next := range g {
		fmt.Fprintf(&text, `s%[1]d : int(int fuel, int sum) = {
			_ = if fuel { _ = yield() } else { _ = return(sum) }
			state = %[1]d; a = multiply(sum, factor); b = add(a, state); c = add(b, fuel); d = remainder(c, modulus)
			left = subtract(fuel, one); odd = and(d, one)
			_ = if odd { _ = return.call(s%[3]d, left, d) } else { _ = return.call(s%[2]d, left, d) }
		}
		`, state, next[0], next[1])
	}
	fmt.Fprintf(&text, "given : int = %d; fuel = add(given, zero) nocomptime\n", fuel)
	return text.String() + programtest.Numbered("r%[1]d = s%[1]d(fuel, zero); _ = print(r%[1]d)\n", entries)
}

func graphOf(size int, next func(state int) [2]int) stateGraph {
	g := make(stateGraph, size)
	for state := range g {
		g[state] = next(state)
	}
	return g
}

func TestJoinedCallsKeepTheirMeaning(t *testing.T) {
	const fuel, mostWordsPerState = 3000, 400
	random := rand.New(rand.NewPCG(1, 2))
	anywhere := func(size int) stateGraph {
		return graphOf(size, func(int) [2]int { return [2]int{random.IntN(size), random.IntN(size)} })
	}
	type shape struct {
		graph   stateGraph
		entries int
	}
	shapes := map[string]shape{
		"many ways in":       {anywhere(100), 100},
		"a large tangle":     {anywhere(400), 1},
		"a deep nest":        {graphOf(60, func(s int) [2]int { return [2]int{min(s+1, 59), max(s-1, 0)} }), 1},
		"long jumps forward": {graphOf(2400, func(s int) [2]int { return [2]int{(s + 1) % 2400, min(s+1200, 2399)} }), 1},
	}
	for size := 2; size < 14; size++ {
		shapes[fmt.Sprint("a tangle of ", size)] = shape{anywhere(size), 1 + size%2}
	}
	for name, s := range shapes {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			want := ""
			for state := range s.entries {
				want += fmt.Sprintln(s.graph.walk(state, fuel))
			}
			options := interp.Options{MaxDepth: 10}
			program := mustLoad(t, "states.doir", s.graph.program(s.entries, fuel), options)
			text := mustFold(t, program, interp.FoldOptions{NoLocations: true})
			for way, p := range map[string]*interp.Program{"run": program, "folded": mustLoad(t, "folded.doir", text, options)} {
				var got strings.Builder
				if _, err := p.Run(t.Context(), interp.World{Stdout: &got}); err != nil || got.String() != want {
					t.Errorf("%s: got %q and %v, want %q", way, got.String(), err, want)
				}
			}
			if s.entries <= 2 && strings.Contains(text, "return.call") {
				t.Error("a tail call is left")
			}
			if count := len(strings.Fields(text)); count > mostWordsPerState*len(s.graph) {
				t.Errorf("%d states fold to %d words", len(s.graph), count)
			}
		})
	}
}
