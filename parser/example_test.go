package parser_test

import (
	"fmt"

	"doir/parser"
)

func Example() {
	emitted := "s:string=" + parser.Quote("say \"hi\"\n") + ";_=write(s)" + parser.Location("hello.x", 3, 1)
	text, err := parser.Format("emitted.doir", []byte(emitted))
	fmt.Println(string(text), err)
	// Output:
	// s : string = "say \"hi\"\n"
	// _ = write(s) <hello.x:3:1>
	//  <nil>
}
