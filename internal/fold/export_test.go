package fold

import (
	"fmt"
	"slices"
	"strings"
)

// UsePasses replaces the folder's list by some of its passes, in any order. A hyphen in a name stands for a space.
func (f *Folder) UsePasses(names []string) error {
	var chosen []pass
	all := slices.Concat(f.passes.round, f.passes.finish)
	for _, name := range names {
		i := slices.IndexFunc(all, func(p pass) bool { return strings.ReplaceAll(p.name, " ", "-") == name })
		if i < 0 {
			return fmt.Errorf("this purpose has no pass named %q", name)
		}
		chosen = append(chosen, all[i])
	}
	f.passes = schedule{finish: chosen}
	return nil
}
