package diag

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

const (
	// longestSuggested bounds the cost of a comparison, which is quadratic.
	longestSuggested = 100
	maxEdits         = 3
)

// Suggest gives the candidate that name is most likely a slip for, if one is close enough.
// The answer does not depend on the order of the candidates.
func Suggest(name string, candidates iter.Seq[string]) (string, bool) {
	length := utf8.RuneCountInString(name)
	if length > longestSuggested {
		return "", false
	}
	lower := strings.ToLower(name)
	best, bestEdits := "", min(length/3, maxEdits)
	for candidate := range candidates {
		gap := utf8.RuneCountInString(candidate) - length
		if candidate == name || max(gap, -gap) > bestEdits {
			continue
		}
		edits := distance(lower, strings.ToLower(candidate))
		if edits < bestEdits || edits == bestEdits && (best == "" || candidate < best) {
			best, bestEdits = candidate, edits
		}
	}
	return best, best != ""
}

// distance counts edits. Two neighbours that changed places, and nothing else, are one.
func distance(a, b string) int {
	if len(a) == len(b) {
		i := 0
		for i < len(a) && a[i] == b[i] {
			i++
		}
		if i+1 < len(a) && a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:] {
			return 1
		}
	}
	return levenshtein.ComputeDistance(a, b)
}
