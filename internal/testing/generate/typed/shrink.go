package typed

import (
	"regexp"
	"strings"

	"doir/internal/testing/generate"
)

// Shrink gives a smaller program for which fails still holds. It keeps `Main`, and never rewrites a law, which might then be false.
func Shrink(program string, fails func(program string) bool) string {
	original := program
	stillFails := func(candidate string) bool {
		for line := range strings.Lines(candidate) {
			if strings.Contains(line, "try { let a: ") && !strings.Contains(original, strings.TrimLeft(line, " ")) {
				return false
			}
		}
		return strings.Contains(candidate, "fn Main(") && fails(candidate)
	}
	for {
		fewer := generate.Shrink(program, stillFails)
		program = shrinkExpressions(fewer, stillFails)
		if program == fewer {
			return program
		}
	}
}

// operandStart matches a bracket with what is called or indexed by it.
var operandStart = regexp.MustCompile(`[\w.]*[(\[]|\{[^\s}]`)

// shrinkExpressions tries something shorter in place of each bracketed operand. The checker refuses what has the wrong type.
func shrinkExpressions(program string, fails func(program string) bool) string {
	for at := 0; ; {
		found := operandStart.FindStringIndex(program[at:])
		if found == nil {
			return program
		}
		start := at + found[0]
		operand := bracketed(program[start:])
		at = start + strings.IndexAny(program[start:], "([{") + 1
		for _, simpler := range simplerOperands(operand) {
			candidate := program[:start] + simpler + program[start+len(operand):]
			if len(simpler) < len(operand) && fails(candidate) {
				program, at = candidate, start
				break
			}
		}
	}
}

func simplerOperands(operand string) []string {
	simpler := []string{"0", `""`, "[]", "0.0", "nil", "true", "false", "Map()", "Set()"}
	for _, found := range operandStart.FindAllStringIndex(operand, -1) {
		simpler = append(simpler, bracketed(operand[found[0]:]))
	}
	return append(simpler, variableName.FindAllString(operand, -1)...)
}

var variableName = regexp.MustCompile(`\b[a-z]\d+(\.\w+)*`)

// bracketed gives text up to the bracket that closes its first, or "" if that is not on the line. No literal has brackets that do not pair.
func bracketed(text string) string {
	open := 0
	for i, c := range text {
		switch c {
		case '(', '[', '{':
			open++
		case ')', ']', '}':
			open--
			if open == 0 {
				return text[:i+1]
			}
		case '\n':
			return ""
		}
	}
	return ""
}
