package main

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"text/scanner"

	"doir/parser"
)

// levels gives each operator's built-in, from the loosest operators to the tightest.
var levels = []map[rune]string{
	{'+': "add", '-': "subtract"},
	{'*': "multiply", '/': "divide"},
}

// A compiler emits DOIR as it parses. Each value gets a register of its own.
type compiler struct {
	input     scanner.Scanner
	token     rune
	variables map[string]string
	registers int
	output    bytes.Buffer
	err       error
}

func compile(file, source string) ([]byte, error) {
	c := &compiler{variables: map[string]string{}}
	c.input.Init(strings.NewReader(source + "\n"))
	c.input.Filename = file
	c.input.Mode = scanner.ScanIdents | scanner.ScanInts
	c.input.Whitespace &^= 1 << '\n'
	c.input.Error = func(_ *scanner.Scanner, message string) { c.fail(message) }
	lines := strings.Split(source, "\n")
	for c.advance(); c.token != scanner.EOF && c.err == nil; c.advance() {
		if c.token != '\n' {
			c.statement(strings.TrimSpace(lines[c.input.Line-1]))
		}
	}
	return c.output.Bytes(), c.err
}

func (c *compiler) statement(line string) {
	at := c.input.Position
	if c.token == scanner.Ident && strings.Contains(line, "=") {
		name := c.input.TokenText()
		c.advance()
		c.expect('=')
		c.variables[name] = c.expression(0)
	} else {
		value := c.expression(0)
		label := c.emit(at, "= %s", parser.Quote(line+" ="))
		c.emit(at, "= print(%s, %s)", label, value)
	}
	if c.token != '\n' {
		c.fail("expected the end of the line")
	}
}

func (c *compiler) expression(level int) string {
	if level == len(levels) {
		return c.operand()
	}
	left := c.expression(level + 1)
	for levels[level][c.token] != "" {
		builtin, at := levels[level][c.token], c.input.Position
		c.advance()
		right := c.expression(level + 1)
		left = c.emit(at, "= %s(%s, %s)", builtin, left, right)
	}
	return left
}

func (c *compiler) operand() (register string) {
	switch text := c.input.TokenText(); c.token {
	case scanner.Int:
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			c.fail(text + " is not a 64-bit decimal integer")
		}
		register = c.emit(c.input.Position, ": int = %d", n)
		c.advance()
	case scanner.Ident:
		if register = c.variables[text]; register == "" {
			c.fail(text + " has no value")
		}
		c.advance()
	case '(':
		c.advance()
		register = c.expression(0)
		c.expect(')')
	default:
		c.fail("expected a number, a name or (")
	}
	return register
}

// emit binds a new register. The location makes doir's reports name the calculator's source.
func (c *compiler) emit(at scanner.Position, format string, args ...any) string {
	c.registers++
	register := fmt.Sprintf("r%d", c.registers)
	fmt.Fprintln(&c.output, register, fmt.Sprintf(format, args...), parser.Location(at.Filename, at.Line, at.Column))
	return register
}

func (c *compiler) advance() { c.token = c.input.Scan() }

func (c *compiler) expect(token rune) {
	if c.token != token {
		c.fail("expected " + string(token))
	}
	c.advance()
}

// fail keeps the first error.
func (c *compiler) fail(message string) {
	if c.err == nil {
		c.err = fmt.Errorf("%s: %s", c.input.Position, message)
	}
}
