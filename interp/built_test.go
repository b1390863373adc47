package interp_test

import (
	"flag"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"doir/internal/testing/generate"
	"doir/internal/testing/generate/dense"
	"doir/internal/testing/generate/typed"
	"doir/internal/testing/programtest"
	"doir/interp"
)

var (
	builtFiles    = flag.String("built.files", "testdata/*/*.doir,testdata/*/*.ty,../examples/*.doir,../examples/*.ty", "patterns for the cases to build")
	builtEvery    = flag.Int("built.every", 25, "build one case in so many")
	builtBothWays = flag.Bool("built.both", false, "build each case with and without NoComptime, and not by turns")
	builtPrograms = flag.Uint64("built.programs", 0, "how many random programs of each kind to build, if not the usual number")
	builtFirst    = flag.Uint64("built.first", 1, "the seed of the first random program to build")
)

func TestBuiltPrograms(t *testing.T) {
	b, count := newBatch(t), 0
	defer b.finish()
	for _, path := range programtest.Paths(t, strings.Split(*builtFiles, ",")...) {
		for _, c := range programtest.Read(t, path) {
			// The cases about building are all built.
			isChosen := strings.HasPrefix(path, "testdata/built/")
			if count++; !isChosen && count%*builtEvery != 0 {
				continue
			}
			for _, noComptime := range []bool{false, true} {
				if isChosen || *builtBothWays || noComptime == (count / *builtEvery % 3 != 0) {
					addCase(b, path, c, noComptime)
				}
			}
		}
	}
}

// reachesOut matches the use of files and the clock, which a built program has and a run in these tests has not.
var reachesOut = regexp.MustCompile(`file\.(read|write)|time\.(now|elapsed)|ReadFile|WriteFile`)

// addCase adds a case if it runs, and uses nothing that only one of `run` and `build` has.
func addCase(b *batch, path string, c *programtest.Case, noComptime bool) {
	options := optionsOf(b.t, c)
	options.Files, options.NoComptime = c.Beside(path), noComptime
	program, err := interp.Load(b.t.Context(), path, []byte(c.Source), options)
	if err != nil || options.MaxSteps != 0 || program.CheckEntryPoint() != nil || reachesOut.MatchString(c.Source) {
		return
	}
	b.agree(fmt.Sprintf("%s: %s (NoComptime %t)", path, c.Name, noComptime), program, c, run(b.t, program, c))
}

func TestBuiltRandomPrograms(t *testing.T) {
	for _, kind := range []struct {
		name, file, input string
		program           func(seed uint64) string
		count             uint64
		depth             int
	}{
		{"dense", "random.doir", generate.Input, dense.Program, 24, generate.MostDepth},
		{"broad", "random.doir", generate.Input, generate.Program, 8, generate.MostDepth},
		{"typed", "random.ty", typed.Input(), typed.Program, 4, 0},
	} {
		t.Run(kind.name, func(t *testing.T) {
			b, input := newBatch(t), &programtest.Case{Stdin: kind.input}
			defer b.finish()
			if *builtPrograms != 0 {
				kind.count = *builtPrograms
			}
			for seed := *builtFirst; seed < *builtFirst+kind.count; seed++ {
				// Folding leaves little of most programs.
				options := interp.Options{NoComptime: seed%3 != 0, MaxDepth: kind.depth}
				program := mustLoad(t, kind.file, kind.program(seed), options)
				b.agree(fmt.Sprint("seed ", seed), program, input, run(t, program, input))
			}
		})
	}
}

// Such a function has no line directives of its own.
func TestBuiltLargeFunctionKeepsItsPlaces(t *testing.T) {
	b, input := newBatch(t), &programtest.Case{}
	defer b.finish()
	var source strings.Builder
	source.WriteString("ratio : int(int x, int y) noinline = { q = divide(x, y); _ = return(q) }\nlong : void(int x0, int zero) noinline = {\n")
	const steps = 8000
	for i := range steps {
		fmt.Fprintf(&source, "x%d = multiply(x%d, x%[2]d)\n", i+1, i)
	}
	fmt.Fprintf(&source, "caught = try(fault) { q = divide(x%d, zero); _ = print(q) }\n_ = print(caught)\n", steps)
	source.WriteString("r = ratio(x0, zero); _ = print(r)\n}\none = 1; zero = 0\n_ = long(one, zero)\n")
	program := mustLoad(t, "large.doir", source.String(), interp.Options{NoComptime: true})
	b.agree("large", program, input, run(t, program, input))
}
