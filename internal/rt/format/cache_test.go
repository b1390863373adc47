package format

import (
	"strconv"
	"strings"
	"testing"

	"doir/internal/rt/types"
)

func TestALongFormatIsParsedOnce(t *testing.T) {
	text := strings.Repeat("x", leastShared) + "%d"
	first, _ := Compile(Percent, text, []*types.Type{types.I64})
	again, _ := Compile(Percent, strings.Clone(text), []*types.Type{types.I64})
	narrow, _ := Compile(Percent, text, []*types.Type{types.U8})
	if first != again || narrow.args[0] != types.U8 || &narrow.verbs[0] != &first.verbs[0] {
		t.Error("the calls do not share what they could")
	}
	if _, mistake := Compile(Percent, text, []*types.Type{types.String}); mistake == nil {
		t.Error("other arguments are not checked")
	}
	if tilde, mistake := Compile(SRFI48, text, nil); mistake != nil || tilde.verbs != nil {
		t.Error("the languages are mixed up")
	}
}

func TestTheCacheIsBounded(t *testing.T) {
	for i := range 2 * mostShared {
		Compile(Percent, strings.Repeat("x", leastShared)+strconv.Itoa(i), nil)
	}
	if len(shared.latest) > mostShared {
		t.Errorf("it has %d entries", len(shared.latest))
	}
}
