package interp_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"doir/internal/testing/programtest"
	"doir/interp"
)

var commentLine = regexp.MustCompile(`(?m)^ *//.*$`)

func TestExplainingAddsOnlyComments(t *testing.T) {
	own, _ := filepath.Glob("testdata/fold/*.doir")
	examples, _ := filepath.Glob("../examples/*.*")
	for _, path := range append(own, examples...) {
		for _, c := range programtest.Read(t, path) {
			code := func(explain bool) []string {
				program := mustLoad(t, "case"+filepath.Ext(path), c.Source, optionsOf(t, c))
				return strings.Fields(commentLine.ReplaceAllString(mustFold(t, program, interp.FoldOptions{Explain: explain}), ""))
			}
			if diff := cmp.Diff(code(false), code(true)); diff != "" {
				t.Errorf("%s: %s (-plain +explained):\n%s", path, c.Name, diff)
			}
		}
	}
}

func TestExplainTellsOfTheLimitOnInlining(t *testing.T) {
	const source = `down : void(int n) inline = {
    _ = if n { _ = print(n); one = 1; fewer = subtract(n, one); _ = down(fewer); _ = yield() } else { _ = yield() }
}
many = 2500; _ = down(many)`
	text := mustFold(t, mustLoad(t, "down.doir", source, interp.Options{}), interp.FoldOptions{Explain: true})
	if !strings.Contains(text, "\n// stays: it is `inline`, but expansion has reached its limit\n") || strings.Count(text, "//") > 10 {
		t.Errorf("got the comments %q", commentLine.FindAllString(text, 20))
	}
}
