package analysis

import "testing"

func TestRecursiveExpansion(t *testing.T) {
	const text = `times : void(i32 n, block body) = {
    one : i32 = 1
    two = add(one, one)
    left = subtract(n, one)
    _ = body.unquote()
    more = greater(left, one)
    _ = if more { _ = times(left, body); _ = yield() } else { _ = yield() }
    _ = print(two)
}
count : i32 = 3
_ = times(count) { _ = print(count) }
`
	expect(t, "a.doir", text, map[string]string{
		"i32 ^n,": "i32 ! it is a parameter", "two": "i32 = 2", "left": "i32 ! `n` is not known",
	})
}
