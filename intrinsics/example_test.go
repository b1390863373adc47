package intrinsics_test

import (
	"fmt"

	"doir/intrinsics"
)

func ExampleAll() {
	for _, builtin := range intrinsics.All() {
		if builtin.Name == "shift.left" || builtin.Name == "while" {
			fmt.Println(builtin.Name, ":", builtin.Signature)
		}
	}
	// Output:
	// shift.left : T(T a, integer n)
	// while : void(block condition, block body)
}
