package typed

import "strings"

// helpers are written after a program that uses them.
var helpers = []struct{ use, text string }{
	{"Clip(", `fn Clip(s: string) -> string { return Len(s) > 24 ? s[0:24] : s }`},
	{"Trace(", `fn Trace(n: int) -> int { Printf("<%d>", n)  return n }`},
	{"Turn(", `fn Turn(ring: Ring, steps: int) -> int { for _ in range(steps) { ring = Unwrap(ring.next)  ring.count += 1 }  return ring.count }`},
	{"NewRing(", `fn NewRing(a: int, b: int) -> Ring { let ring: Ring = Ring(a, nil)  ring.next = Ring(b, ring)  return ring }`},
	{": Ring", `struct Ring { count: int  next: Ring? }`},
}

func withHelpers(program string) string {
	for _, helper := range helpers {
		if strings.Contains(program, helper.use) {
			program += helper.text + "\n"
		}
	}
	return program
}
