// Package grammar reads a command line by a table of commands, and writes its help. Words pass through byte for byte.
package grammar

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Tool is a program that has commands.
type Tool struct {
	Name, Help string
	// Flags are taken before a command and by every command.
	Flags    []Flag
	Commands []Command
}

// Command is the first word that is not a flag.
type Command struct {
	Name, Help string
	Flags      []Flag
	Operands   []Operand
	// FlagsFirst makes every word after the first operand an operand too.
	FlagsFirst bool
	Execute    func() (status int)
}

// Flag is spelled --Name, or -Short if it has that. One without Help is not listed.
type Flag struct {
	Name, Short string
	// Value stands for its value in help. A switch has none.
	Value, Help string
	// Excludes names a flag that cannot be given with it.
	Excludes string
	Set      func(value string) error
}

// Operand is a word that is known by its place. Only the last may repeat.
type Operand struct {
	Name, Help        string
	Optional, Repeats bool
	Set               func(word string) error
}

// Text stores a word.
func Text(into *string) func(string) error {
	return func(word string) error {
		*into = word
		return nil
	}
}

// Texts collects words.
func Texts(into *[]string) func(string) error {
	return func(word string) error {
		*into = append(*into, word)
		return nil
	}
}

// Switch stores whether a switch is on.
func Switch(into *bool) func(string) error {
	return func(word string) error {
		switch strings.ToLower(word) {
		case "true", "yes", "1":
			*into = true
		case "false", "no", "0":
			*into = false
		default:
			return fmt.Errorf("expected true or false, not %q", word)
		}
		return nil
	}
}

// Count stores a whole number. It is decimal unless it starts with 0x, 0o or 0b, and may have `_` between digits.
func Count[Number uint32 | uint64](into *Number) func(string) error {
	return func(word string) error {
		digits := word
		// Go would take a leading zero for octal.
		for len(digits) > 1 && digits[0] == '0' && strings.ContainsAny(digits[1:2], "0123456789_") {
			digits = strings.TrimPrefix(digits[1:], "_")
		}
		number, err := strconv.ParseUint(digits, 0, 64)
		switch largest := uint64(^Number(0)); {
		case errors.Is(err, strconv.ErrSyntax) || digits != word && strings.ContainsAny(digits, "xXoObB"):
			return fmt.Errorf("expected a whole number, not %q", word)
		case err != nil || number > largest:
			return fmt.Errorf("%s is more than the largest, %d", word, largest)
		}
		*into = Number(number)
		return nil
	}
}
