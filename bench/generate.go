package main

import (
	"fmt"
	"io"
)

var operations = [...]struct{ doir, llvm string }{{"multiply", "mul"}, {"add", "add"}, {"xor", "xor"}, {"subtract", "sub"}, {"or", "or"}}

// writeChain binds %2 and on, each from the two registers before it.
func writeChain(w io.Writer, length int) {
	for i := range length {
		fmt.Fprintf(w, "    %%%d = %s(%%%d, %%%d)\n", i+2, operations[i%len(operations)].doir, i+1, i)
	}
}

func writeFunctions(w io.Writer, lines, length int) {
	for f := range lines / length {
		fmt.Fprintf(w, "f%d : i64(i64 %%0, i64 %%1) = {\n", f)
		writeChain(w, length)
		fmt.Fprintf(w, "    _ = return(%%%d)\n}\n", length+1)
	}
}

func writeConstants(w io.Writer, lines int) {
	fmt.Fprintf(w, "%%0 : i64 = 3\n%%1 : i64 = 5\n")
	writeChain(w, lines)
	fmt.Fprintf(w, "_ = print(%%%d)\n", lines+1)
}

func writeLLVM(w io.Writer, lines int) {
	for f := range lines / shortFunction {
		fmt.Fprintf(w, "define i64 @f%d(i64 %%v0, i64 %%v1) {\n", f)
		for i := range shortFunction {
			fmt.Fprintf(w, "    %%v%d = %s i64 %%v%d, %%v%d\n", i+2, operations[i%len(operations)].llvm, i+1, i)
		}
		fmt.Fprintf(w, "    ret i64 %%v%d\n}\n", shortFunction+1)
	}
}
