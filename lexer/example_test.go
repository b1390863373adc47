package lexer_test

import (
	"fmt"

	"doir/lexer"
)

func ExampleTokens() {
	tokens, _ := lexer.Tokens([]byte("r = block { n = 1 } <a.c:1:2> // done"))
	for _, token := range tokens {
		if token.Kind == lexer.Keyword || token.Kind == lexer.Number || token.Kind == lexer.Location || token.Kind == lexer.Comment {
			fmt.Println(token.Offset, token.Text)
		}
	}
	// Output:
	// 4 block
	// 16 1
	// 20 <a.c:1:2>
	// 30 // done
}
