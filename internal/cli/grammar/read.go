package grammar

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"doir/internal/base/diag"
)

// Line is a command line that has been read.
type Line struct {
	// Command is nil if none was named.
	Command *Command

	tool     *Tool
	rest     []string
	given    []Flag
	operands int
}

// Read sets each flag and operand that the words give. What they lack is left to Complete, so that help needs no operands.
func (t *Tool) Read(words []string) (*Line, error) {
	l := &Line{tool: t, rest: words}
	for flagsEnded := false; len(l.rest) > 0; {
		var err error
		switch word := l.take(); {
		case flagsEnded || !isFlag(word):
			err = l.operand(word)
			flagsEnded = flagsEnded || l.operands > 0 && l.Command.FlagsFirst
		case word == "--":
			flagsEnded = true
		case word[1] == '-':
			err = l.longFlag(word)
		default:
			err = l.shortFlags(word[1:])
		}
		if err != nil {
			return l, err
		}
	}
	return l, nil
}

// Complete says what keeps the command from being executed.
func (l *Line) Complete() error {
	if l.Command == nil {
		return fmt.Errorf("expected a command: %s", strings.Join(l.tool.commandNames(), ", "))
	}
	if wanted := l.Command.Operands; l.operands < len(wanted) && !wanted[l.operands].Optional {
		return fmt.Errorf("expected %s", wanted[l.operands].spelling())
	}
	for _, flag := range l.given {
		if slices.ContainsFunc(l.given, func(other Flag) bool { return other.Name == flag.Excludes }) {
			return fmt.Errorf("--%s and --%s can't be used together", flag.Name, flag.Excludes)
		}
	}
	return nil
}

func isFlag(word string) bool { return len(word) > 1 && word[0] == '-' }

func (l *Line) take() (word string) {
	word, l.rest = l.rest[0], l.rest[1:]
	return word
}

func (t *Tool) commandNames() (names []string) {
	for _, command := range t.Commands {
		names = append(names, command.Name)
	}
	return names
}

func (l *Line) operand(word string) error {
	if l.Command == nil {
		names := l.tool.commandNames()
		at := slices.Index(names, word)
		if at < 0 {
			return unknown("command", word, names)
		}
		l.Command = &l.tool.Commands[at]
		return nil
	}
	wanted := l.Command.Operands
	at := min(l.operands, len(wanted)-1)
	if at < 0 || at < l.operands && !wanted[at].Repeats {
		return fmt.Errorf("unexpected argument %s", word)
	}
	l.operands++
	return wanted[at].Set(word)
}

func unknown(what, word string, known []string) error {
	if near, ok := diag.Suggest(word, slices.Values(known)); ok {
		return fmt.Errorf("unknown %s %s (did you mean %s?)", what, word, near)
	}
	return fmt.Errorf("unknown %s %s", what, word)
}

func (l *Line) flags() []Flag {
	if l.Command == nil {
		return l.tool.Flags
	}
	return slices.Concat(l.Command.Flags, l.tool.Flags)
}

func (l *Line) find(spelling string) (Flag, error) {
	var known []string
	for _, flag := range l.flags() {
		if spelling == "--"+flag.Name || spelling == "-"+flag.Short {
			return flag, nil
		}
		known = append(known, "--"+flag.Name)
	}
	return Flag{}, unknown("flag", spelling, known)
}

func (l *Line) longFlag(word string) error {
	spelling, value, attached := strings.Cut(word, "=")
	flag, err := l.find(spelling)
	if err != nil {
		return err
	}
	return l.set(flag, value, attached)
}

// shortFlags reads letters up to the first that takes a value, which is then the rest.
func (l *Line) shortFlags(letters string) error {
	for letters != "" {
		_, size := utf8.DecodeRuneInString(letters)
		flag, err := l.find("-" + letters[:size])
		if err != nil {
			return err
		}
		if letters = letters[size:]; flag.Value != "" {
			return l.set(flag, letters, letters != "")
		}
		if err := l.set(flag, "", false); err != nil {
			return err
		}
	}
	return nil
}

func (l *Line) set(flag Flag, value string, attached bool) error {
	switch {
	case attached:
	case flag.Value == "":
		value = "true"
	case len(l.rest) == 0:
		return fmt.Errorf("--%s: expected %s", flag.Name, flag.Value)
	case isFlag(l.rest[0]):
		return fmt.Errorf("--%s: expected %s, not a flag; if that is the value, write --%[1]s=%[3]s", flag.Name, flag.Value, l.rest[0])
	default:
		value = l.take()
	}
	l.given = append(l.given, flag)
	if err := flag.Set(value); err != nil {
		return fmt.Errorf("--%s: %w", flag.Name, err)
	}
	return nil
}
