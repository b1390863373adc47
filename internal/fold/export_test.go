package fold

import (
	"fmt"
	"slices"
	"strings"
)

// UsePasses replaces the folder's list by some of its passes, in any order. A hyphen in a name stands for a space.
func (f *Folder) UsePasses(names []string) error {
	var chosen []pass
	for _, name := range names {
		i := slices.IndexFunc(f.passes, func(p pass) bool { return strings.ReplaceAll(p.name, " ", "-") == name })
		if i < 0 {
			return fmt.Errorf("this purpose has no pass named %q", name)
		}
		chosen = append(chosen, f.passes[i])
	}
	f.passes = chosen
	return nil
}
