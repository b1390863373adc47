package check

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/tree"
)

type reports struct {
	diagnostics []diag.Diagnostic
	// muted is set within text that has a syntax error, which is checked only for an editor's sake.
	muted bool
	// errors counts mistakes, even those that were not reported.
	errors int
}

// maxExplained is how many diagnostics get advice that takes a search. No more than that are shown.
const maxExplained = 200

// report lets a diagnostic be added to. It is nil if the diagnostic is not kept.
type report struct{ *diag.Diagnostic }

// errorf reports an error. Types and strings among the arguments are clipped.
func (c *checker) errorf(at source.Span, message string, args ...any) report {
	c.errors++
	if c.attempting {
		return report{}
	}
	return c.add(diag.Error, at, message, args)
}

func (c *checker) warnf(at source.Span, message string, args ...any) report {
	return c.add(diag.Warning, at, message, args)
}

func (c *checker) add(severity diag.Severity, at source.Span, message string, args []any) report {
	if c.muted {
		return report{}
	}
	c.diagnostics = append(c.diagnostics, diag.Diagnostic{Severity: severity, At: at, Message: sprintf(message, args...)})
	return report{&c.diagnostics[len(c.diagnostics)-1]}
}

func sprintf(message string, args ...any) string {
	clipped := slices.Clone(args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case *tree.Type:
			clipped[i] = typeName(arg)
		case string:
			clipped[i] = scan.Clip(arg)
		}
	}
	return fmt.Sprintf(message, clipped...)
}

// phrase is text for a message that is already short enough.
type phrase string

func typeName(t *tree.Type) string {
	const largestSpelled = 500
	if t.Size() > largestSpelled {
		return kindName(t.Kind) + "…"
	}
	return scan.Clip(t.String())
}

func kindName(kind tree.Kind) string {
	switch kind {
	case tree.KindList:
		return "list"
	case tree.KindMap:
		return "map"
	case tree.KindSet:
		return "set"
	case tree.KindTuple:
		return "tuple"
	case tree.KindFunc:
		return "fn"
	}
	return "union"
}

// help sets the advice, unless there is some already or the new one is empty.
func (r report) help(message string, args ...any) report {
	if r.Diagnostic != nil && r.Help == "" {
		r.Help = sprintf(message, args...)
	}
	return r
}

func (r report) hint(text string) report { return r.help("%s", phrase(text)) }

// note points at a related place, if the program has one.
func (r report) note(at source.Span, message string, args ...any) report {
	if r.Diagnostic != nil && at != (source.Span{}) {
		r.Notes = append(r.Notes, diag.Note{At: at, Message: sprintf(message, args...)})
	}
	return r
}

func (r report) declaredAt(symbol tree.Symbol) report {
	decl := symbol.Declared()
	return r.note(decl.NameAt, "`%s` is declared here", decl.Name)
}

// suggest adds the candidate that a name is probably a slip for.
func (c *checker) suggest(r report, name string, candidates iter.Seq[string]) report {
	if r.Diagnostic != nil && len(c.diagnostics) <= maxExplained {
		if meant, found := diag.Suggest(name, candidates); found {
			r.help("did you mean `%s`?", meant)
		}
	}
	return r
}

func namesOf[S tree.Symbol](symbols []S) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, symbol := range symbols {
			if !yield(symbol.Declared().Name) {
				return
			}
		}
	}
}

// listed quotes the first few of some names, and joins them with a conjunction.
func listed(names []string, conjunction string) phrase {
	const most = 6
	var quoted []string
	for _, name := range names[:min(most, len(names))] {
		quoted = append(quoted, "`"+scan.Clip(name)+"`")
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("%d more", len(names)-most))
	}
	if last := len(quoted) - 1; last > 0 {
		return phrase(strings.Join(quoted[:last], ", ") + " " + conjunction + " " + quoted[last])
	}
	return phrase(strings.Join(quoted, ""))
}

func given(n int) string {
	if n == 1 {
		return "1 was given"
	}
	return fmt.Sprintf("%d were given", n)
}

// describe says what sort of thing a symbol is.
func describe(symbol tree.Symbol) string {
	switch symbol.(type) {
	case *tree.Var:
		return "a variable"
	case *tree.Struct:
		return "a struct"
	case *tree.Interface:
		return "an interface"
	case *tree.Enum:
		return "an enum"
	case tree.Builtin:
		return "a built-in function"
	}
	return "a function"
}
