package gogen

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"doir/internal/back/gogen/built"
	"doir/internal/core"
)

// Go reports a file and a line for a return address, but no column. So where one line of the source has several
// sites, each spells the file's path differently: `a.doir`, `.//a.doir`, `.//./a.doir`. All lead to the same file.

// lineTable hands out the spellings.
type lineTable struct {
	taken map[built.Line]bool
	// spellings has the last one that each line has used, apart from the plain one.
	spellings map[built.Line]int
}

// claim gives a line that no other site has. Code that seldom runs leaves the plain spelling to a call.
func (t *lineTable) claim(plain built.Line, isCold bool) built.Line {
	if t.taken == nil {
		t.taken, t.spellings = map[built.Line]bool{}, map[built.Line]int{}
	}
	line := plain
	// The frames of Go's own code must not be taken for sites.
	for skip := isCold || path.Ext(plain.File) == ".go"; skip || t.taken[line]; skip = false {
		t.spellings[plain]++
		folder, name := path.Split(plain.File)
		line.File = folder + strings.NewReplacer("0", "./", "1", ".//").Replace(fmt.Sprintf("%b", t.spellings[plain])) + name
	}
	t.taken[line] = true
	return line
}

// mostNodesWithLines gives the size of the largest function that can have a directive for each statement.
// The time that Go's compiler takes over those grows with the square of their number in a function.
// A larger one is a file of its own, whose lines are its statements: faults keep their places, but a profile lacks them.
func mostNodesWithLines(program Program) int {
	sizes, budget := []int{program.Top.Count}, int64(50_000_000)
	for _, body := range program.Bodies {
		if body != nil {
			sizes = append(sizes, body.Count)
		}
	}
	slices.Sort(sizes)
	for _, size := range sizes {
		if budget -= int64(size) * int64(size); budget < 0 {
			return size - 1
		}
	}
	return sizes[len(sizes)-1]
}

// lineOf gives the place in the user's own source that a node comes from.
func (g *generator) lineOf(n *core.Node) built.Line {
	const lastLine = 1 << 29
	place := g.Files.LeadingAfter(n.At, n.Via.Calls)
	return built.Line{File: fileName(place.File), Number: min(max(place.Line, 1), lastLine)}
}

// fileName leaves out of a name whatever could end a directive, or be changed by Go's tools.
func fileName(name string) string {
	const longest = 400
	name = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r == utf8.RuneError || strings.ContainsRune(`*$\`, r) {
			return '_'
		}
		return r
	}, filepath.ToSlash(name[max(len(name)-longest, 0):]))
	if path.IsAbs(name) || filepath.IsAbs(name) {
		// Go's compiler shortens a path that starts with one of its own folders.
		name = strings.Replace(name, "/", "/./", 1)
	}
	// Go's linker drops this prefix.
	return cmp.Or(strings.ReplaceAll(strings.TrimSpace(name), "gofile..", "gofile__"), "unknown")
}

func directive(line built.Line) string { return fmt.Sprintf("line %s:%d:1", line.File, line.Number) }

// site gives a line for the last statement, by which a Go stack leads back to a node.
func (w *writer) site(n *core.Node, isCold bool) built.Line {
	site := built.Site{At: n.At, Via: w.expansion(n.Via), Function: numberOf(w.source)}
	if w.source != nil {
		site.Name = w.source.Name
	}
	if n.Op == core.Call && n.Lends {
		site.LendsTo = numberOf(n.Func)
	}
	site.Replaces = (n.Op == core.Call || n.Op == core.CallValue) && n.Replaces
	line := built.Line{File: w.ownFile, Number: len(w.code)}
	if w.ownFile == "" {
		line = w.lines.claim(w.lineOf(n), isCold)
	}
	w.places.Add(line, site)
	return line
}

// numberOf gives 1 for the top level.
func numberOf(f *core.Func) int {
	if f == nil {
		return 1
	}
	return f.Index + 2
}

func (g *generator) expansion(site *core.Site) *built.Expansion {
	if site != nil && g.expansions[site] == nil {
		g.expansions[site] = &built.Expansion{Call: site.Call, Parent: g.expansion(site.Parent)}
	}
	return g.expansions[site]
}

// identifier gives a suffix for a Go name, from what is plain in one of the user's.
func identifier(name string) string {
	const longest = 32
	name = strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_') {
			return r
		}
		return -1
	}, name)
	if name == "" {
		return ""
	}
	return "_" + name[:min(len(name), longest)]
}
