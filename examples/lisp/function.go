package main

import (
	"fmt"
	"strings"

	"doir/parser"
)

// A function is the DOIR for one lambda, as it is being written.
type function struct {
	outer     *function
	variables map[string]string // The register that holds each variable's cell.
	captured  []string          // The registers of outer that the closure takes along.
	registers int
	entry     strings.Builder // Unpacks the captured cells, ahead of the body.
	body      strings.Builder
}

// fresh names a register. A number hides no built-in, and nothing of the library's.
func (f *function) fresh() string {
	f.registers++
	return fmt.Sprintf("r%d", f.registers)
}

// emit writes a line, with the location that makes doir's reports name the user's source.
func (f *function) emit(source form, format string, args ...any) {
	location := parser.Location(source.at.Filename, source.at.Line, source.at.Column)
	fmt.Fprintln(&f.body, fmt.Sprintf(format, args...), location)
}

// bind gives a value a new register. With a type written, the value converts to that type.
func (f *function) bind(source form, typ, format string, args ...any) string {
	register := f.fresh()
	f.emit(source, "%s : %s = %s", register, typ, fmt.Sprintf(format, args...))
	return register
}

// cell finds a variable. One of an outer function is captured here, and by each function between.
func (f *function) cell(name string) (register string, found bool) {
	if register, found = f.variables[name]; found || f.outer == nil {
		return register, found
	}
	outside, found := f.outer.cell(name)
	if !found {
		return "", false
	}
	index, register := f.fresh(), f.fresh()
	fmt.Fprintf(&f.entry, "%s : int = %d\n%s : Value* = list.get(cells, %[1]s)\n", index, len(f.captured), register)
	f.captured = append(f.captured, outside)
	f.variables[name] = register
	return register, true
}
