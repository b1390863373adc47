package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"doir/parser"
)

// primitives gives each operator's function in runtime.doir.
var primitives = map[string]struct {
	function string
	arity    int
}{
	"+": {"plus", 2}, "-": {"minus", 2}, "*": {"times", 2}, "/": {"over", 2}, "<": {"below", 2}, "=": {"same", 2},
	"cons": {"cons", 2}, "car": {"car", 1}, "cdr": {"cdr", 1}, "display": {"display", 1},
}

// A compiler turns each lambda into a top-level function, since DOIR's functions don't capture.
type compiler struct {
	mistakes
	*function // The one being written.
	lambdas   int
	output    strings.Builder
}

func compile(file, source string) ([]byte, error) {
	program, err := read(file, source)
	if err != nil {
		return nil, err
	}
	var c compiler
	c.output.WriteString("library : string = \"runtime.doir\"\n_ = import(library)\n")
	c.define("program", "", program, nil, program.items)
	c.output.WriteString("_ = program()\n")
	if c.first != nil {
		return nil, c.first
	}
	return parser.Format(file+".doir", []byte(c.output.String()))
}

// define writes a function, and gives the cells that it captures.
func (c *compiler) define(name, signature string, source form, parameters, body []form) []string {
	f := &function{outer: c.function, variables: map[string]string{}}
	c.function = f
	for i, parameter := range parameters {
		index := c.bind(parameter, "int", "%d", i)
		c.declare(parameter, c.bind(parameter, "Value", "list.get(arguments, %s)", index))
	}
	// Every cell comes first, so that definitions can refer to one another.
	for _, e := range body {
		if e.head() == "define" && len(e.items) > 1 {
			c.declare(e.items[1], c.bind(e, "Value", "{}"))
		}
	}
	for i, e := range body {
		switch {
		case e.head() == "define":
			c.assign(e)
		case i < len(body)-1:
			c.value(e)
		default:
			c.finish(e, "return")
		}
	}
	if len(body) == 0 || body[len(body)-1].head() == "define" {
		c.emit(source, "_ = return(%s)", c.bind(source, "Value", "{}"))
	}
	fmt.Fprintf(&c.output, "\n%s : Value(%s) = {\n%s%s}\n", name, signature, &f.entry, &f.body)
	c.function = f.outer
	return f.captured
}

func (c *compiler) declare(name form, initial string) {
	if _, _, isLiteral := c.literal(name); isLiteral || name.word == "" {
		c.add(name.at, "expected a name")
	}
	c.variables[name.word] = c.bind(name, "Value*", "cell(%s)", initial)
}

// finish ends a function or a branch with the value of e. The exit is `return` or `yield`.
func (c *compiler) finish(e form, exit string) {
	switch {
	case exit == "return" && e.head() == "if":
		c.branch(e, "_", exit)
	case exit == "return" && c.isCall(e):
		code, operands := c.prepareCall(e)
		c.emit(e, "_ = return.call(%s, %s)", code, operands)
	default:
		c.emit(e, "_ = %s(%s)", exit, c.value(e))
	}
}

// value gives the register that holds the Value of e.
func (c *compiler) value(e form) string {
	if typ, text, ok := c.literal(e); ok {
		return c.bind(e, "Value", "%s", c.bind(e, typ, "%s", text))
	}
	if e.word != "" {
		return c.bind(e, "Value", "load(%s)", c.variable(e))
	}
	if c.isCall(e) {
		code, operands := c.prepareCall(e)
		return c.bind(e, "Value", "%s(%s)", code, operands)
	}
	switch e.head() {
	case "if":
		result := c.fresh()
		c.branch(e, result+" : Value", "yield")
		return result
	case "lambda":
		return c.lambda(e)
	case "set!":
		return c.assign(e)
	case "define", "":
		c.add(e.at, "expected an expression")
		return ""
	}
	primitive := primitives[e.head()]
	c.hasOperands(e, primitive.arity)
	return c.bind(e, "Value", "%s(%s)", primitive.function, c.values(e.items[1:]))
}

func (c *compiler) values(forms []form) string {
	var registers []string
	for _, e := range forms {
		registers = append(registers, c.value(e))
	}
	return strings.Join(registers, ", ")
}

// literal gives a constant's type and text in DOIR.
func (c *compiler) literal(e form) (typ, text string, ok bool) {
	switch {
	case e.word == "nil":
		return "void", "{}", true
	case e.word == "true":
		return "Boolean", "{1}", true
	case e.word == "false":
		return "Boolean", "{0}", true
	case strings.HasPrefix(e.word, `"`):
		text, err := strconv.Unquote(e.word)
		if err != nil {
			c.add(e.at, "this string has a bad escape")
		}
		return "string", parser.Quote(text), true
	}
	n, err := strconv.ParseInt(e.word, 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		c.add(e.at, "%s does not fit in 64 bits", e.word)
	}
	return "int", strconv.FormatInt(n, 10), err == nil
}

func (c *compiler) variable(name form) string {
	register, found := c.cell(name.word)
	if !found {
		c.add(name.at, "%q is not a variable", name.word)
	}
	return register
}

func (c *compiler) assign(e form) string {
	if !c.hasOperands(e, 2) {
		return ""
	}
	value := c.value(e.items[2])
	c.emit(e, "_ = store(%s, %s)", c.variable(e.items[1]), value)
	return value
}

func (c *compiler) branch(e form, result, exit string) {
	if !c.hasOperands(e, 3) {
		return
	}
	condition := c.bind(e, "i1", "is_true(%s)", c.value(e.items[1]))
	fmt.Fprintf(&c.body, "%s = if %s {\n", result, condition)
	c.finish(e.items[2], exit)
	c.body.WriteString("} else {\n")
	c.finish(e.items[3], exit)
	c.emit(e, "}")
}

func (c *compiler) lambda(e form) string {
	if len(e.items) < 3 || e.items[1].word != "" {
		c.add(e.at, "lambda takes a list of names and a body")
		return ""
	}
	c.lambdas++
	name, parameters := fmt.Sprintf("lambda_%d", c.lambdas), e.items[1].items
	captured := c.define(name, "list<Value*> cells, list<Value> arguments", e, parameters, e.items[2:])
	parts := c.bind(e, "Closure", "{%s, {%s}, %d}", name, strings.Join(captured, ", "), len(parameters))
	return c.bind(e, "Value", "closure(%s)", parts)
}

// isCall tells whether e calls a closure. A variable hides a primitive, but not a keyword.
func (c *compiler) isCall(e form) bool {
	switch e.head() {
	case "if", "lambda", "set!", "define":
		return false
	}
	_, isPrimitive := primitives[e.head()]
	_, isVariable := c.cell(e.head())
	return len(e.items) > 0 && (isVariable || !isPrimitive)
}

// prepareCall does all but the call, which may or may not be a tail call.
func (c *compiler) prepareCall(e form) (code, operands string) {
	function := c.value(e.items[0])
	arguments := c.bind(e, "list<Value>", "{%s}", c.values(e.items[1:]))
	count := c.bind(e, "int", "%d", len(e.items)-1)
	closure := c.bind(e, "Closure", "callee(%s, %s)", function, count)
	cells := c.bind(e, "auto", "type.member.access(%s, cells)", closure)
	return c.bind(e, "auto", "type.member.access(%s, code)", closure), cells + ", " + arguments
}

func (c *compiler) hasOperands(e form, count int) bool {
	if len(e.items)-1 != count {
		c.add(e.at, "%s takes %d operand(s)", e.head(), count)
	}
	return len(e.items)-1 == count
}
