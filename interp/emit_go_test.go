package interp_test

import (
	"os"
	"strings"
	"testing"

	"doir/interp"
)

func TestEmitGoRefusesWhatAnExecutableCannotDo(t *testing.T) {
	const program = `roll : int() intrinsic = {}; n = roll(); _ = print(n)`
	host := map[string]interp.Intrinsic{"roll": {Func: func() int64 { return 4 }}}
	for want, options := range map[string]interp.Options{"Trace": {Trace: true}, "MaxSteps": {MaxSteps: 9}, "host": {Intrinsics: host}} {
		loaded, err := interp.Load(t.Context(), "p.doir", []byte(program), options)
		if err != nil {
			t.Fatal(err)
		}
		folder := t.TempDir()
		err = loaded.EmitGo(t.Context(), folder)
		if written, _ := os.ReadDir(folder); err == nil || !strings.Contains(err.Error(), want) || len(written) > 0 {
			t.Errorf("%s: got %v, and the files %v", want, err, written)
		}
	}
}
