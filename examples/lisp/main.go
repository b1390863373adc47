// Lisp compiles a small, dynamically typed language with closures to DOIR. docs/lowering.md explains how.
//
//	go run ./examples/lisp examples/lisp/closures.lisp          # run it
//	go run ./examples/lisp -o out examples/lisp/closures.lisp   # write out/program.doir and its library
//
// Values are integers, strings, `true`, `false`, `nil`, pairs and functions. The forms are
// `(lambda (x y) body...)`, `(if test then else)`, `(set! x value)`, calls, and, directly in a file or
// a body, `(define x value)`; until that runs, x is nil. The operators, which are not values, are
// `+ - * / < = cons car cdr display`. A comment starts with `;`.
package main

import (
	"context"
	"embed"
	"flag"
	"log"
	"os"
	"path/filepath"

	"doir/interp"
)

//go:embed runtime.doir
var library embed.FS

func main() {
	log.SetFlags(0)
	folder := flag.String("o", "", "write the DOIR into this `folder`, instead of running it")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: lisp [-o FOLDER] FILE")
	}
	if err := run(context.Background(), flag.Arg(0), *folder); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, file, folder string) error {
	source, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	text, err := compile(file, string(source))
	if err != nil {
		return err
	}
	if folder != "" {
		return save(folder, text)
	}
	program, err := load(ctx, text)
	if err != nil {
		return err
	}
	_, err = program.Run(ctx, interp.World{Stdout: os.Stdout})
	return err
}

// load checks a compiled program, whose `import` finds the embedded library.
func load(ctx context.Context, text []byte) (*interp.Program, error) {
	return interp.Load(ctx, "program.doir", text, interp.Options{Files: library})
}

// save writes a compiled program beside its library, for the doir command.
func save(folder string, text []byte) error {
	runtime, err := library.ReadFile("runtime.doir")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "runtime.doir"), runtime, 0o666); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "program.doir"), text, 0o666)
}
