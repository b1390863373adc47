package cli

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressShowsOnlyOnceTheWorkIsLong(t *testing.T) {
	for each, want := range map[time.Duration]string{time.Second: "", 4 * time.Second: "doir: second...\ndoir: third...\n"} {
		synctest.Test(t, func(t *testing.T) {
			var out strings.Builder
			steps := startProgress(&out, 5*time.Second, "first")
			for _, step := range []string{"second", "third"} {
				time.Sleep(each)
				steps.begin(step)
			}
			steps.end()
			time.Sleep(time.Minute)
			if out.String() != want {
				t.Errorf("steps of %v show %q, want %q", each, out.String(), want)
			}
		})
	}
}
