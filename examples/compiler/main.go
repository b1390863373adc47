// Compiler translates a toy calculator language to DOIR, and runs it:
//
//	go run ./examples/compiler examples/compiler/shares.calc
//
// A statement is `name = expression`, or an expression, whose value is printed.
// Expressions have integers, names, parentheses and `+ - * /`.
package main

import (
	"context"
	"io"
	"log"
	"os"

	"doir/interp"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: compiler FILE")
	}
	source, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	if err := run(context.Background(), os.Args[1], string(source), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, file, source string, output io.Writer) error {
	text, err := compile(file, source)
	if err != nil {
		return err
	}
	program, err := interp.Load(ctx, file+".doir", text, interp.Options{})
	if err != nil {
		return err
	}
	_, err = program.Run(ctx, interp.World{Stdout: output})
	return err
}
