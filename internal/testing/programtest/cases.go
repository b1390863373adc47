// Package programtest reads test programs that carry their own expectations.
//
// A file holds many cases. Everything is a comment, so that a case is a program as it stands:
//
//	//// the name of the case
//	//: strict max-depth=100      flags; `exit=N`, `args=a,b`, `define=a=b`; `no-fold`, or `run-only` to skip check too
//	//< a line of standard input
//	//> a line of standard output
//	//! text that the reports, or standard error, must contain
//	x = f(y) // ERROR "regexp"    on the offending line; also WARNING and FAULT
//	//= lib/a.doir                the rest of the case is another file, beside it; its lines can have no marks
//
// In a .ty file `--` stands for each `//`, so a case starts with `---- name`.
package programtest

import (
	"fmt"
	"regexp"
	"strings"
)

// Case is one program, and what it should do.
type Case struct {
	Name string
	// Source has blank lines in place of the cases before it, so its line numbers are the file's.
	Source        string
	Stdin, Stdout string
	Mentions      []string
	Options       map[string]string
	Marks         []Mark
	// Files are the case's other files, by their paths from it. The lines go to the one named by writing.
	Files   map[string]string
	writing string
}

// Mark is a diagnostic that a line should get.
type Mark struct {
	// Kind is ERROR, WARNING or FAULT.
	Kind    string
	Line    int
	Message *regexp.Regexp
}

var markPattern = regexp.MustCompile(`\b(ERROR|WARNING|FAULT) "((?:[^"\\]|\\.)*)"`)

// Parse splits a DOIR file into its cases. A file without a `////` line is one case.
func Parse(text string) ([]*Case, error) { return parse(text, "//") }

// ParseFile is Parse for the language that the file's name implies.
func ParseFile(name, text string) ([]*Case, error) {
	if strings.HasSuffix(name, ".ty") {
		return parse(text, "--")
	}
	return Parse(text)
}

func parse(text, marker string) ([]*Case, error) {
	cases := []*Case{{Options: map[string]string{}}}
	for i, line := range strings.Split(text, "\n") {
		if name, starts := strings.CutPrefix(line, marker+marker+" "); starts {
			cases = append(cases, &Case{Name: name, Source: strings.Repeat("\n", i), Options: map[string]string{}})
		}
		if err := cases[len(cases)-1].addLine(line, i+1, marker); err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	if len(cases) > 1 {
		return cases[1:], nil
	}
	return cases, nil
}

func (c *Case) addLine(line string, number int, marker string) error {
	if path, starts := strings.CutPrefix(line, marker+"= "); starts {
		if c.Files == nil {
			c.Files = map[string]string{}
		}
		c.writing, c.Files[path] = path, ""
		return nil
	}
	if c.writing != "" {
		c.Files[c.writing] += line + "\n"
		return nil
	}
	c.Source += line + "\n"
	if len(line) >= 3 && strings.HasPrefix(line, marker) {
		switch rest := strings.TrimPrefix(line[3:], " "); line[2] {
		case '<':
			c.Stdin += rest + "\n"
		case '>':
			c.Stdout += rest + "\n"
		case '!':
			c.Mentions = append(c.Mentions, rest)
		case ':':
			for _, option := range strings.Fields(rest) {
				name, setting, _ := strings.Cut(option, "=")
				c.Options[name] = setting
			}
		}
	}
	_, comment, _ := strings.Cut(line, marker+" ")
	for _, match := range markPattern.FindAllStringSubmatch(comment, -1) {
		message, err := regexp.Compile(match[2])
		if err != nil {
			return err
		}
		c.Marks = append(c.Marks, Mark{match[1], number, message})
	}
	return nil
}
