package interp_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/hashicorp/go-multierror"

	"doir/interp"
)

func ExampleProgram_Run() {
	ctx := context.Background()
	program, err := interp.Load(ctx, "echo.doir", []byte("line = read.line(); _ = print(line); three = 3; _ = terminate(three)"), interp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.Run(ctx, interp.World{Stdin: strings.NewReader("hello\n"), Stdout: os.Stdout}))
	// Output:
	// hello
	// 3 <nil>
}

func ExampleLoad_diagnostics() {
	_, err := interp.Load(context.Background(), "bad.doir", []byte("total : u8 = 300\n_ = print(totl)"), interp.Options{})
	if all, ok := errors.AsType[*multierror.Error](err); ok {
		for _, one := range all.Errors {
			d, _ := errors.AsType[*interp.Diagnostic](one)
			fmt.Println(d.Line, d.Column, d.Message)
		}
	}
	// Output:
	// 1 14 the constant 300 does not fit in `u8`
	// 2 11 `totl` is not defined
}

func ExampleInstance_Call() {
	const source = `
fn Longest(words: list[string]) -> string {
    let best: string = ""
    for word in words {
        if Len(word) > Len(best) { best = word }
    }
    return best
}`
	ctx := context.Background()
	program, err := interp.Load(ctx, "words.ty", []byte(source), interp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	instance, err := program.Instantiate(ctx, interp.World{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(instance.Call(ctx, "Longest", []string{"a", "three", "to"}))
	// Output: three <nil>
}

func ExampleIntrinsic() {
	const source = `shout : string(string s) intrinsic = {}; word = "fold"; loud = shout(word); _ = print(loud)`
	ctx := context.Background()
	program, err := interp.Load(ctx, "shout.doir", []byte(source), interp.Options{
		Intrinsics: map[string]interp.Intrinsic{"shout": {Func: strings.ToUpper, Pure: true}},
	})
	if err != nil {
		log.Fatal(err)
	}
	text, _ := program.Fold(ctx, interp.FoldOptions{NoLocations: true})
	fmt.Print(string(text))
	// Output:
	// loud : string = "FOLD"
	// _ = print(loud)
}
