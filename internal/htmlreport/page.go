package htmlreport

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"doir/internal/base/source"
	"doir/internal/rt/clip"
)

var (
	//go:embed page.css
	style trusted
	//go:embed page.js
	script trusted
)

const (
	// chunkLines is how many lines the browser lays out at a time, as they come into sight.
	chunkLines = 100
	// mostListed bounds the specialisations that are listed for one function.
	mostListed = 200
)

// look is how the page shows a fate. The three classes are those that it counts.
type look struct{ class, why string }

var looks = [...]look{
	unreached: {"dropped", "never reached"},
	unneeded:  {"dropped", "not needed at run time"},
	ranWithin: {"worked", "part of code that ran at compile time"},
	workedOut: {"worked", ""},
	stays:     {"stays", ""},
}

type page struct {
	markup
	outcomes map[line]*outcome
	// before counts the lines of the files before each one. With it, each line of the source has a number of its own.
	before map[*source.File]int
}

func writePage(files []*source.File, outcomes map[line]*outcome, folded *printed, s summary) []byte {
	p, lines := &page{outcomes: outcomes, before: map[*source.File]int{}}, 0
	for _, file := range files {
		p.before[file] = lines
		lines += countLines(file)
	}
	p.printf(`<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>%s · doir fold</title>
<style>
%s</style>
<header>
<section><h1><span>doir fold</span> %[1]s</h1>`, files[0].Name, style)
	p.counts()
	p.WriteString("</section>\n")
	p.specialisations(s.specialised)
	p.costs(s.costliest)
	p.printf(`</header>
<main>
<section><h2>Source <small>%s</small></h2><div class="pane" id="source" tabindex="0" role="group" aria-label="Source">`, counted(lines, "line"))
	for _, file := range files {
		if len(files) > 1 {
			p.printf("<h3>%s</h3>", file.Name)
		}
		p.lines(file, p.sourceLine)
	}
	p.printf(`</div></section>
<svg id="ribbons" aria-hidden="true"><path/></svg>
<section><h2>Folded <small>%s</small></h2><div class="pane" id="folded" tabindex="0" role="group" aria-label="Folded program">`, counted(countLines(folded.file), "line"))
	p.lines(folded.file, func(l line, text *colourer, from, to int) { p.foldedLine(l, folded.links[l.number], text, from, to) })
	if folded.file.Text == "" {
		p.WriteString(`<p class="none">Nothing is left for run time.</p>`)
	}
	p.printf(`</div></section>
</main>
<footer><output id="status" aria-live="polite">Point at a line to see its partners, and click to scroll to them.</output>
<span><kbd>↑</kbd><kbd>↓</kbd> line <kbd>←</kbd><kbd>→</kbd> side <kbd>Enter</kbd> next partner</span></footer>
<script>
%s</script>
</html>
`, script)
	return p.Bytes()
}

func countLines(file *source.File) int {
	if file.Text == "" {
		return 0
	}
	return strings.Count(strings.TrimSuffix(file.Text, "\n"), "\n") + 1
}

func (p *page) id(l line) int { return p.before[l.file] + l.number }

func (p *page) counts() {
	counts := map[string]int{}
	for _, o := range p.outcomes {
		counts[looks[o.fate].class]++
	}
	kinds := [...]struct{ class, label string }{{"worked", "worked out"}, {"dropped", "dropped"}, {"stays", "left to run"}}
	p.WriteString(`<div class="counts">`)
	for _, kind := range kinds {
		p.printf(`<button class="%s" data-fate="%[1]s" title="Go to the next such line"><b>%s</b> <span>%s</span></button>`, kind.class, grouped(counts[kind.class]), kind.label)
	}
	p.WriteString(`</div><div class="bar" aria-hidden="true">`)
	for _, kind := range kinds {
		if counts[kind.class] > 0 {
			p.printf(`<span class="%s" style="flex:%d"></span>`, kind.class, counts[kind.class])
		}
	}
	p.WriteString(`</div><p class="none">Counted in lines of code.</p>`)
}

func (p *page) specialisations(all []*specialised) {
	p.WriteString(`<section id="specialisations"><h2>Specialisations</h2><div class="list">`)
	if len(all) == 0 {
		p.WriteString(`<p class="none">No function was specialised.</p>`)
	}
	const mostOpen = 2
	open := " open"
	if len(all) > mostOpen {
		open = ""
	}
	for _, f := range all {
		p.printf(`<details%s><summary><a href="#s%d">%s</a> <b>× %s</b></summary><ul>`, open, p.id(f.line), f.name, grouped(len(f.arguments)))
		for _, arguments := range f.arguments[:min(len(f.arguments), mostListed)] {
			p.printf("<li>%s</li>", arguments)
		}
		if more := len(f.arguments) - mostListed; more > 0 {
			p.printf("<li>and %s more</li>", grouped(more))
		}
		p.WriteString("</ul></details>")
	}
	p.WriteString("</div></section>\n")
}

func (p *page) costs(costs []cost) {
	p.WriteString(`<section id="costs"><h2>Costliest at compile time</h2><div class="list">`)
	if len(costs) == 0 {
		p.WriteString(`<p class="none">No call was run.</p>`)
	}
	for _, c := range costs {
		share := 100 * float64(c.steps) / float64(costs[0].steps)
		p.printf(`<a href="#s%d" style="--share:%.0f%%"><code><small>%d</small> %s</code> <b>%s</b></a>`, p.id(c.line), share, c.line.number, c.text, counted(c.steps, "step"))
	}
	p.WriteString("</div></section>\n")
}

// lines writes each line of a file, which lies between two offsets.
func (p *page) lines(file *source.File, write func(l line, text *colourer, from, to int)) {
	text, count, from, number := newColourer(file), countLines(file), 0, 0
	for content := range strings.Lines(file.Text) {
		if number%chunkLines == 0 {
			p.printf(`<div class="chunk" style="--lines:%d">`, min(chunkLines, count-number))
		}
		number++
		write(line{file, number}, text, from, from+len(strings.TrimSuffix(content, "\n")))
		from += len(content)
		if number%chunkLines == 0 || number == count {
			p.WriteString("</div>\n")
		}
	}
}

func (p *page) sourceLine(l line, text *colourer, from, to int) {
	o := cmp.Or(p.outcomes[l], &outcome{})
	p.printf(`<div id="s%d" class="line %s" data-n="%d"%s><code>`, p.id(l), looks[o.fate].class, l.number, hanging(l.file.Text[from:to]))
	// The indentation stands apart, so that it is not struck through.
	if start := to - len(strings.TrimLeft(l.file.Text[from:to], " \t")); looks[o.fate].class == "dropped" {
		p.printf("<span>%s</span>", l.file.Text[from:start])
		from = start
	}
	for _, v := range o.values {
		start, end := l.file.Offset(v.at.Start), min(to, l.file.Offset(v.at.End))
		text.write(&p.markup, from, start)
		p.WriteString("<u>")
		text.write(&p.markup, start, end)
		p.WriteString("</u>")
		p.value(v)
		from = end
	}
	text.write(&p.markup, from, to)
	p.WriteString("</code>")
	why, class := looks[o.fate].why, "why"
	if o.fate == stays {
		why = o.reason.text
	}
	if o.fate == stays && o.reason.weight == cause {
		class += " cause"
	} else if o.fate == ranWithin || o.fate == stays && o.reason.weight == incidental {
		class += " quiet"
	}
	if why != "" {
		p.printf(`<span class="%s">`, class)
		p.prose(why)
		p.WriteString("</span>")
	}
	p.WriteString("</div>\n")
}

// hanging gives the attribute that indents the rest of a line that wraps.
func hanging(text string) trusted {
	const shortest, deepest = 40, 32
	if len(text) < shortest {
		return ""
	}
	indent := min(deepest, len(text)-len(strings.TrimLeft(text, " "))+4)
	return trusted(` style="--hang:` + strconv.Itoa(indent) + `ch"`)
}

// value writes an expression's values, as an attribute so that copying the source leaves them out.
func (p *page) value(v *values) {
	const longest = 28
	all := strings.Join(v.shown, " | ")
	if v.more {
		all += " | " + clip.Ellipsis
	}
	short := clip.Characters(all, longest)
	if v.partly {
		short, all = short+" | ?", all+", or not known"
	}
	p.printf(`<samp data-value="%s" title="%s"></samp>`, short, all)
}

func (p *page) foldedLine(l line, links []link, text *colourer, from, to int) {
	var partners []string
	for _, link := range links {
		if id := strconv.Itoa(p.id(link.line)); !slices.Contains(partners, id) {
			partners = append(partners, id)
		}
	}
	class := ""
	if len(links) > 0 && links[0].relation == holdsResult {
		class = "worked"
	}
	p.printf(`<div id="f%d" class="line %s" data-n="%[1]d" data-from="%[3]s"%s><code>`, l.number, class, strings.Join(partners, " "), hanging(l.file.Text[from:to]))
	text.write(&p.markup, from, to)
	p.WriteString("</code></div>\n")
}
