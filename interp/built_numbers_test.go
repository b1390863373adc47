package interp_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"doir/internal/testing/programtest"
	"doir/interp"
)

// edgesOf gives the constants of a type at which an operation is most likely to go wrong.
func edgesOf(name string) string {
	if name[0] == 'f' {
		return "0.0, -0.0, 0.5, -1.5, 2.5, 255.9, -129.0, 65504.0, inf, -inf, nan, -nan" +
			map[string]string{"f32": ", 2147483648.0, 1e-45, 3e38", "f64": ", 9223372036854775808.0, -9223372036854775808.0, 5e-324, 1e308"}[name]
	}
	var bits uint
	fmt.Sscan(name[1:], &bits)
	if name[0] == 'i' {
		past := new(big.Int).Lsh(big.NewInt(1), bits-1)
		return fmt.Sprintf("0, 1, 3, 9, -1, -7, -%d, %d", past, new(big.Int).Sub(past, big.NewInt(1)))
	}
	past := new(big.Int).Lsh(big.NewInt(1), bits)
	return fmt.Sprintf("0, 1, %d, %d", new(big.Int).Rsh(past, 1), new(big.Int).Sub(past, big.NewInt(1))) + map[bool]string{true: ", 3, 9, 31"}[bits > 1]
}

func TestBuiltArithmeticAtTheEdges(t *testing.T) {
	typeNames := strings.Fields("u1 i5 u5 i8 u16 i32 u32 i64 u64 f16 f32 f64")
	var calls []string
	for name := range strings.FieldsSeq(`add subtract multiply divide remainder min max and or xor shift.left shift.right rotate.left rotate.right
		less greater_equal equal multiply.high add.overflows subtract.overflows multiply.overflows copy_sign`) {
		calls = append(calls, name+"(x, y)")
	}
	for name := range strings.FieldsSeq("negate abs not sqrt floor ceil round round.even truncate bits.count bits.leading_zeros bits.trailing_zeros bits.swap_bytes") {
		calls = append(calls, name+"(x)")
	}
	for to := range strings.FieldsSeq("u1 i5 u8 i32 i64 u64 f32 f64 rune") {
		calls = append(calls, "cast(x, "+to+")", "cast.saturating(x, "+to+")", "bitcast(x, "+to+")")
	}
	const show = `show : void(implicit type T, T r) noinline = {
    is32 = type.equal(T, f32); is64 = type.equal(T, f64)
    _ = if is32 { b = bitcast(r, u32); _ = print(b); _ = yield() } else { _ = yield() }
    _ = if is64 { b = bitcast(r, u64); _ = print(b); _ = yield() } else { _ = print(r); _ = yield() }
}
`
	b, input := newBatch(t), &programtest.Case{}
	defer b.finish()
	for _, name := range typeNames {
		head, body := fmt.Sprintf("%sedges : list<%s> = {%s}\n", show, name, edgesOf(name)), ""
		for _, call := range calls {
			if _, err := interp.Load(t.Context(), "p.doir", fmt.Appendf(nil, "f : void(%s x, %[1]s y) = { _ = %s }", name, call), interp.Options{}); err == nil {
				body += fmt.Sprintf("c%[1]d = try(fault) { r = %[2]s; _ = show(r) }; _ = print(x, y, c%[1]d)\n", len(body), call)
			}
		}
		if strings.Count(body, "\n") < 10 {
			t.Errorf("`%s` has too few operations:\n%s", name, body)
		}
		source := head + "_ = each(edges, x) { _ = each(edges, y) {\n" + body + "} }"
		program := mustLoad(t, "p.doir", source, interp.Options{NoComptime: true})
		b.agree(name, program, input, run(t, program, input))
	}
}
