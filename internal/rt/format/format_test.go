package format

import (
	"strings"
	"testing"

	"doir/internal/rt/types"
)

func TestDeepNestingIsRefused(t *testing.T) {
	for _, opener := range []string{"~{", "~[", "~:["} {
		if _, mistake := Compile(Lisp, strings.Repeat(opener, 1_000_000), nil); mistake == nil || !strings.Contains(mistake.Message, "nested") {
			t.Errorf("%s a million times gives %+v", opener, mistake)
		}
	}
}

func TestCheckingNestedStructsIsNotExponential(t *testing.T) {
	const depth = 200
	typ := types.I64
	for range depth {
		fields := []types.Field{{Name: "a", Type: types.Pointer(typ)}, {Name: "b", Type: types.Pointer(typ)}}
		typ = types.Struct("Pair", func() []types.Field { return fields })
	}
	if _, mistake := Compile(Lisp, strings.Repeat("~{", depth)+"~d"+strings.Repeat("~}", depth), []*types.Type{typ}); mistake != nil {
		t.Error(mistake.Message)
	}
}

func TestHelpHasALineForEachDirective(t *testing.T) {
	for language, letters := range map[Language]string{SRFI48: srfiLetters, Lisp: srfiLetters + lispLetters} {
		for _, letter := range letters {
			if !strings.Contains(strings.ToLower(helpText(language)), "\n~"+string(letter)+" ") {
				t.Errorf("dialect %d has no line for ~%c", language, letter)
			}
		}
	}
}

func TestALongFormatIsQuotedNearItsMistake(t *testing.T) {
	text := strings.Repeat("é", 5000) + "%y" + strings.Repeat("é", 5000)
	_, mistake := Compile(Percent, text, nil)
	if got := mistake.In(text); len(got) > 300 || !strings.Contains(got, "character 5001 of …\"é") || !strings.Contains(got, "é%yé") || strings.Contains(got, `\x`) {
		t.Error(got)
	}
}
