package analysis

import (
	"strings"

	"doir/internal/front/builtin"
	"doir/internal/front/typed/check"
	"doir/internal/front/typed/tree"
)

func predeclaredType(name string) *Symbol { return &Symbol{Name: name, Kind: Type, Type: "type"} }

func doirPredeclared() []*Symbol {
	var all []*Symbol
	for _, entry := range builtin.Manual() {
		all = append(all, &Symbol{Name: entry.Name, Kind: Builtin, Type: entry.Signature, Doc: entry.Doc})
	}
	for name := range strings.FieldsSeq("int i1 i8 i16 i32 i64 u8 u16 u32 u64 f16 f32 f64 bool rune string void stream fault identifier") {
		all = append(all, predeclaredType(name))
	}
	return append(all,
		&Symbol{Name: "list", Kind: Type, Type: "type(type T)", Doc: "A sequence that can grow."},
		&Symbol{Name: "map", Kind: Type, Type: "type(type K, type V)", Doc: "A table from keys to values."},
		&Symbol{Name: "set", Kind: Type, Type: "type(type T)", Doc: "A collection without repeats."},
		&Symbol{Name: "stdout", Kind: Constant, Type: "stream", Doc: "Standard output."},
		&Symbol{Name: "stderr", Kind: Constant, Type: "stream", Doc: "Standard error."},
		&Symbol{Name: "inf", Kind: Constant, Type: "f64", Doc: "Positive infinity."},
		&Symbol{Name: "nan", Kind: Constant, Type: "f64", Doc: "Not a number."},
		&Symbol{Name: "break", Kind: Builtin, Type: "never()", Doc: "Leaves the `for`, `each` or `while` around it."},
		&Symbol{Name: "continue", Kind: Builtin, Type: "never()", Doc: "Goes on to the next pass of the `for`, `each` or `while` around it."},
	)
}

// typedBuiltin gives a built-in with one overload on each line of its Type.
func typedBuiltin(b tree.Builtin) *Symbol {
	return &Symbol{Name: b.String(), Kind: Builtin, Type: strings.Join(check.Signatures(b), "\n"), Doc: b.Doc()}
}
