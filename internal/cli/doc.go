package cli

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/intrinsics"
)

func (c *docCommand) execute() int {
	var text strings.Builder
	var names []string
	for _, builtin := range intrinsics.All() {
		names = append(names, builtin.Name)
		if strings.HasPrefix(builtin.Name, c.Name) {
			fmt.Fprintf(&text, "%s : %s\n    %s\n", builtin.Name, builtin.Signature, builtin.Doc)
		}
	}
	if text.Len() > 0 {
		return writeOutput([]byte(text.String()))
	}
	if near, ok := diag.Suggest(c.Name, slices.Values(names)); ok {
		return complain(exitErrors, "no built-in starts with `%s`; did you mean `%s`?", c.Name, near)
	}
	return complain(exitErrors, "no built-in starts with `%s`; `doir doc` lists them all", c.Name)
}
