package analysis

import "testing"

func TestComptimeParameters(t *testing.T) {
	const text = `scale : int(comptime int by, comptime int side, int x) = {
    twice = add(by, by)
    _ = return(x)
}
one = 1; two = 2
_ = scale(two, one, one)
_ = scale(two, two, one)
`
	expect(t, "a.doir", text, map[string]string{
		"scale :": "int(comptime int by, comptime int side, int x)", "int ^by": "i64 = 2", "twice": "i64 = 4", "int ^side": "i64 ! it differs",
	})
}

func TestTheAnnotationMentionsItsParameters(t *testing.T) {
	const text = `@["doir.comptime" = "by"]
fn Scale(by: int, x: int) -> int {
    let twice: int = by + by
    return twice * x
}
fn Main() -> void { Scale(2, 1) }
`
	expect(t, "a.ty", text, map[string]string{
		"Scale(by": "fn(comptime by: int, x: int) -> int", `"^by"`: "int ! it is a `comptime` parameter", "twice": "int = 4",
	})
}
