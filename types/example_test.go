package types_test

import (
	"fmt"

	"doir/types"
)

func ExampleUnion() {
	small, _ := types.Named("u8")
	large, _ := types.Named("int")
	optional := types.Union(small, large, types.Type{})
	fmt.Println(optional, optional.Size(), types.Pointer(optional))
	fmt.Println(types.Converts(small, optional), types.Converts(optional, large))
	// Output:
	// i64 | void 16 (i64 | void)*
	// true false
}
