package analysis

import "testing"

func TestValuesAcrossCalls(t *testing.T) {
	const text = `log : int(int level, int count) noinline = { _ = print(level); _ = print(count); fine = 3; _ = return(fine) }
pure : int(int some) = { doubled = add(some, some); _ = return(doubled) }
passed : void(int given) = { _ = print(given) }
hidden : void(int secret) = { _ = print(secret) }
one = 1; two = 2
status = log(two, one)
_ = log(two, two)
a = pure(one); b = pure(two)
_ = passed(one); handler : void(int) = passed; kept = heap.alloc(void(int)); kept = handler
_ = hidden(one) nocomptime
`
	const unknown = "i64 ! it is a parameter"
	expect(t, "a.doir", text, map[string]string{
		"level": "i64 = 2", "status": "i64 = 3", "count": unknown, "some": unknown, "given": unknown, "secret": unknown,
	})
}
