package interp_test

import (
	"strings"
	"testing"

	"doir/internal/testing/programtest"
	"doir/interp"
)

// TestClients folds the library in each case alone. Its client must then do what it does with the original.
func TestClients(t *testing.T) {
	eachCase(t, func(t *testing.T, path string, c *programtest.Case) {
		library, client, found := strings.Cut(c.Source, "\n// client\n")
		if !found {
			t.Fatal("the case has no line `// client`")
		}
		for _, options := range []interp.Options{{}, {NoComptime: true}} {
			text := mustFold(t, folded(t, path, library, options), interp.FoldOptions{})
			run(t, mustLoad(t, path, text+client, options), c).check(t, c, "")
		}
	}, "testdata/clients/*.doir")
}

func TestHiddenBuiltinTypeIsRefused(t *testing.T) {
	const library = "i64 : type(type T) = { t = type { v : T }; _ = return(t) }\nMade : type = i64<int>\n"
	_, err := mustLoad(t, "hides.doir", library, interp.Options{}).Fold(t.Context(), interp.FoldOptions{})
	if want := "hides.doir:1:1: error: cannot fold this library: its `i64` hides"; !strings.Contains(textOf(diagnosticsOf(t, err)), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestTextThatNeverSettlesIsAnError(t *testing.T) {
	grow := func(text []byte) ([]byte, error) { return append(text, '\n'), nil }
	text, err := interp.Settle(mustLoad(t, "empty.doir", "", interp.Options{}), nil, grow)
	if text != nil || err == nil || !strings.Contains(err.Error(), "still changes") {
		t.Errorf("got %q and %v, want no text and an error", text, err)
	}
}
