package diag

import (
	"cmp"
	"fmt"
	"slices"

	"doir/internal/base/source"
)

const (
	// maxShown bounds the reports of each severity.
	maxShown = 100
	// A long list of calls keeps this many at its inner and outer ends.
	innerCalls, outerCalls = 10, 5
	// An excerpt keeps at most this many bytes before the marked text, and from its start on.
	excerptBefore, excerptAfter = 100, 140
)

// Report is a diagnostic with its positions resolved. It needs no source to be shown.
type Report struct {
	Severity Severity
	// Place leads the report. It is zero if the report is about no place.
	Place   source.Place
	Message string
	Help    string
	Excerpt Excerpt
	// Located says that Place is a source location. The first note then gives the place of the Excerpt.
	Located bool
	Notes   []Remark
}

// Remark is a resolved note. Its Place may be zero.
type Remark struct {
	Place   source.Place
	Message string
}

// Excerpt is a line of DOIR, clipped if it is long, with the bytes from Start up to End marked.
// Line is 0 if there is none.
type Excerpt struct {
	Line       int
	Text       string
	Start, End int
}

// Resolve gives the log's reports in source order, without repeats.
// If there are too many, the last note of the last one says how many are left out.
func (l *Log) Resolve(files *source.Set) []Report {
	all := make([]Diagnostic, len(l.all))
	for i, d := range l.all {
		all[i] = outsidePrelude(files, d)
	}
	slices.SortStableFunc(all, func(a, b Diagnostic) int { return cmp.Compare(a.At.Start, b.At.Start) })

	var reports []Report
	var count [Warning + 1]int
	seen := map[identity]bool{}
	for _, d := range all {
		id := identity{at: d.At.Start, message: d.Message}
		if seen[id] {
			continue
		}
		seen[id] = true
		if count[d.Severity]++; count[d.Severity] <= maxShown {
			reports = append(reports, Resolve(files, d))
		}
	}
	for _, severity := range []Severity{Warning, Error} {
		if more := max(count[severity]-maxShown, 0) + max(l.distinct[severity]-maxStored, 0); more > 0 {
			last := &reports[len(reports)-1]
			last.Notes = append(last.Notes, Remark{Message: Plural(more, "more "+severity.String()) + " not shown"})
		}
	}
	return reports
}

// Resolve turns one diagnostic into a report.
func Resolve(files *source.Set, d Diagnostic) Report {
	d = outsidePrelude(files, d)
	r := Report{Severity: d.Severity, Message: d.Message, Help: d.Help}
	if file := files.File(d.At.Start); file != nil {
		r.Place, r.Excerpt = file.Place(d.At), excerpt(file, d.At)
		if origin, ok := files.Origin(d.At, d.calls); ok {
			r.Notes = append(r.Notes, Remark{r.Place, "in this DOIR expression"})
			r.Place, r.Located = origin, true
		}
	}
	for _, note := range d.Notes {
		if !files.InPrelude(note.At) {
			r.Notes = append(r.Notes, Remark{files.Leading(note.At), note.Message})
		}
	}
	for _, call := range shorten(files, borrowing(files, d.Calls)) {
		r.Notes = append(r.Notes, Remark{files.Leading(call.At), call.Message})
	}
	return r
}

// outsidePrelude moves a diagnostic that has no place in the user's text to the innermost call that has.
func outsidePrelude(files *source.Set, d Diagnostic) Diagnostic {
	if d.At.Start != 0 && !files.InPrelude(d.At) {
		return d
	}
	d.At = source.Span{}
	for i, call := range d.Calls {
		if call.At.Start != 0 && !files.InPrelude(call.At) {
			d.At, d.Calls = call.At, d.Calls[i+1:]
			break
		}
	}
	return d
}

// borrowing moves each call that has no source location to the call that lends it one.
func borrowing(files *source.Set, calls []Note) []Note {
	calls = slices.Clone(calls)
	// lender is the call whose location the next one out has, if it lends that.
	var lender source.Span
	for i, call := range slices.Backward(calls) {
		isOwn := !files.InPrelude(call.At)
		if _, located := files.Origin(call.At, slices.Values([]source.Call{})); located {
			lender = call.At
		} else if isOwn && lender.Start != 0 {
			calls[i].At = lender
		}
		if !call.lends && (i == 0 || !files.InPrelude(calls[i-1].At)) {
			lender = source.Span{}
		}
	}
	return calls
}

// shorten drops the prelude's calls, collapses repeats, and leaves out the middle of a long list.
func shorten(files *source.Set, calls []Note) []Note {
	type run struct {
		call  Note
		count int
	}
	var runs []run
	for _, call := range calls {
		switch last := len(runs) - 1; {
		case files.InPrelude(call.At):
		case last >= 0 && runs[last].call == call:
			runs[last].count++
		default:
			runs = append(runs, run{call, 1})
		}
	}
	if len(runs) > innerCalls+outerCalls+1 {
		left := 0
		for _, r := range runs[innerCalls : len(runs)-outerCalls] {
			left += r.count
		}
		gap := run{Note{Message: Plural(left, "more call") + " not shown"}, 1}
		runs = slices.Replace(runs, innerCalls, len(runs)-outerCalls, gap)
	}
	short := make([]Note, len(runs))
	for i, r := range runs {
		if short[i] = r.call; r.count > 1 {
			short[i].Message += fmt.Sprintf(" (%d times)", r.count)
		}
	}
	return short
}

func excerpt(file *source.File, at source.Span) Excerpt {
	if file.Text == "" {
		return Excerpt{}
	}
	line, lineStart, text := file.Line(at.Start)
	start := file.Offset(at.Start) - lineStart
	end := min(max(file.Offset(at.End)-lineStart, start), len(text))
	if cut := start + excerptAfter; cut < len(text) {
		cut = RuneStart(text, cut)
		text, end = text[:cut]+"…", min(end, cut)
	}
	if cut := start - excerptBefore; cut > 0 {
		cut = RuneStart(text, cut)
		shift := len("…") - cut
		text, start, end = "…"+text[cut:], start+shift, end+shift
	}
	return Excerpt{line, text, start, end}
}
