package main

import (
	"fmt"
	"os"
	"regexp"
)

var comptimeAnnotation = regexp.MustCompile(`(?m)^@\["doir\.comptime".*$`)

// specialising times the Forth of the examples beside its guest written directly, and beside itself as a plain interpreter.
func (b *bench) specialising() error {
	forth, err := os.ReadFile("examples/forth.ty")
	if err != nil {
		return fmt.Errorf("run this from the root of the repository: %w", err)
	}
	if err := b.write("forth.ty", string(forth)); err != nil {
		return err
	}
	if err := b.write("plain.ty", comptimeAnnotation.ReplaceAllString(string(forth), "")); err != nil {
		return err
	}
	for _, other := range []struct{ name, file, limit string }{
		{"its guest written directly", "programs/primes.ty", "500000"},
		{"the plain interpreter", "plain.ty", "5000"},
	} {
		costs, err := b.measure(b.runs, command{[]string{b.doir, "run", "forth.ty"}, other.limit}, command{[]string{b.doir, "run", other.file}, other.limit})
		if err != nil {
			return err
		}
		if costs[0].output != costs[1].output {
			return fmt.Errorf("the specialised Forth prints %q, and %s %q", costs[0].output, other.name, costs[1].output)
		}
		report("specialised Forth, over "+other.name, costs[0].over(costs[1]), fmt.Sprintf("%.2f s against %.2f s", costs[0].seconds, costs[1].seconds))
	}
	return nil
}
