package generate

import (
	"slices"
	"strings"
)

// Shrink gives a smaller program for which fails still holds. It relies on the layout of Program:
// a statement is a line, with the deeper lines and the closing braces that follow it.
func Shrink(program string, fails func(program string) bool) string {
	lines := strings.Split(strings.TrimSuffix(program, "\n"), "\n")
	for shrunk := true; shrunk; {
		shrunk = false
		// Going backwards drops a value's users before the value.
		for i := len(lines) - 1; i >= 0; i-- {
			end := statementEnd(lines, i)
			for _, replacement := range simplerForms(lines[i:end]) {
				if candidate := slices.Concat(lines[:i], replacement, lines[end:]); fails(joinLines(candidate)) {
					lines, shrunk = candidate, true
					break
				}
			}
		}
	}
	return joinLines(lines)
}

func depth(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

func closes(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "}") }

func statementEnd(lines []string, start int) int {
	end, own := start+1, depth(lines[start])
	for end < len(lines) && (depth(lines[end]) > own || depth(lines[end]) == own && closes(lines[end])) {
		end++
	}
	return end
}

// simplerForms lists what might stand in for a statement, the smallest first.
func simplerForms(statement []string) [][]string {
	heading := statement[0]
	if closes(heading) {
		return nil
	}
	forms := [][]string{nil}
	if target, value, _ := strings.Cut(heading, " = "); strings.Contains(target, " : ") && value != "{}" {
		forms = append(forms, []string{target + " = {}"})
	}
	var body []string
	for _, line := range statement[1:] {
		if depth(line) > depth(heading) {
			body = append(body, strings.TrimPrefix(line, indent))
		} else if len(body) > 0 {
			forms, body = append(forms, body[:len(body)-1], body), nil
		}
	}
	if len(statement) == 1 {
		forms = append(forms, shorterCalls(heading)...)
	}
	return forms
}

// shorterCalls gives a line without its modifier, and without each of its arguments.
func shorterCalls(line string) [][]string {
	open, end := strings.Index(line, "("), strings.LastIndex(line, ")")
	if open < 0 || end <= open+1 {
		return nil
	}
	var forms [][]string
	if end < len(line)-1 {
		forms = append(forms, []string{line[:end+1]})
	}
	arguments := strings.Split(line[open+1:end], ", ")
	for i := range arguments {
		forms = append(forms, []string{call(line[:open], slices.Concat(arguments[:i], arguments[i+1:])...) + line[end+1:]})
	}
	return forms
}
