package types

import (
	"strings"
	"testing"
)

// spelled reads predeclared names, with `*` and `|`.
func spelled(text string) *Type {
	var members []*Type
	for name := range strings.SplitSeq(text, " | ") {
		if elem, ok := strings.CutSuffix(name, "*"); ok {
			members = append(members, Pointer(spelled(elem)))
		} else {
			members = append(members, Named(name))
		}
	}
	return Union(members...)
}

func structOf(members ...string) *Type {
	fields := make([]Field, len(members))
	for i, member := range members {
		fields[i] = Field{Name: string(rune('a' + i)), Type: spelled(member)}
	}
	return Struct("S", func() []Field { return fields })
}

func TestUnionsAreSets(t *testing.T) {
	for written, want := range map[string]string{
		"i32 | i32":                      "i32",
		"i1 | i32":                       "i32",
		"u1 | i1":                        "i1",
		"u8 | i16":                       "i16",
		"u8 | i8":                        "i8 | u8",
		"f16 | f32":                      "f32",
		"f64 | i8":                       "i8 | f64",
		"void | string | f32 | i8 | i32": "i32 | f32 | string | void",
		"u8* | rune | i32*":              "i32* | rune | u8*",
	} {
		if got := spelled(written); got.String() != want || got != spelled(want) {
			t.Errorf("%s is %s, want %s", written, got, want)
		}
	}
	if Union(spelled("i8 | void"), spelled("f32 | i32")) != spelled("void | i32 | f32") {
		t.Error("nested unions do not flatten")
	}
	if Union() != Never || Union(Never, U8) != U8 || Union(U8, Invalid) != Invalid {
		t.Error("never must vanish from a union, and invalid must spread")
	}
	if optional := spelled("i8 | void"); optional.Tag(Void) != 0 || !optional.IsOptional() {
		t.Error("void must have tag 0")
	}
}

func TestConverts(t *testing.T) {
	for pair, want := range map[string]bool{
		"i8 > i32": true, "u8 > i16": true, "f32 > f64": true, "i1 > u1": true, "i1 > u8": true, "u64 > i65": true,
		"i32 > i16": false, "i8 > u64": false, "u32 > i32": false, "i8 > f64": false, "f64 > f32": false,
		"f16 > bool": true, "bool > u200": true, "rune > bool": false, "rune > u32": false,
		"u8* > string": true, "i8* > string": false, "string > u8*": false, "i32* > i32": false,
		"i8 > i32 | f32": true, "u8 > i16 | u16": false, "u16 > i16 | u16": true, "void > i8 | void": true,
		"i8 | f32 > i64 | f64 | void": true, "i8 | void > i8 | f32": false,
		"i32 | void > bool": true, "i32 | void > i1": true, "i32 | void > i32": false, "i32 | f32 > bool": false,
	} {
		from, to, _ := strings.Cut(pair, " > ")
		if got := Converts(spelled(from), spelled(to)); got != want {
			t.Errorf("%s: got %v", pair, got)
		}
	}
}

func TestNames(t *testing.T) {
	for want, named := range map[string]*Type{
		"i64":                   Named("int"),
		"u65535":                Named("u65535"),
		"i32**":                 spelled("i32**"),
		"(i32 | void)*":         Pointer(spelled("void | i32")),
		"(i8 | void)(f32, u8*)": Func(spelled("i8 | void"), F32, Pointer(U8)),
		"map<string, set<u8>>":  Map(String, Set(U8)),
	} {
		if got := named.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for _, name := range []string{"", "i", "i0", "i08", "u65536", "f8", "i3x", "never", "u99999999999999999999"} {
		if Named(name) != nil {
			t.Errorf("%q names a type", name)
		}
	}
}

func TestANameThatDoublesIsCut(t *testing.T) {
	doubled := U8
	for range 100 {
		doubled = Map(doubled, doubled)
	}
	if length := len(doubled.String()); length > 2*longestName {
		t.Errorf("the name has %d bytes", length)
	}
}

func TestLayout(t *testing.T) {
	for _, c := range []struct {
		t     *Type
		size  uint64
		cells int
	}{
		{Void, 0, 0}, {I1, 1, 1}, {Named("i9"), 2, 1}, {Named("u24"), 4, 1}, {Named("u65"), 16, 1}, {Named("u129"), 24, 1},
		{F16, 2, 1}, {Rune, 4, 1}, {Pointer(U8), 8, 1}, {spelled("i32 | void"), 8, 2},
		{structOf(), 0, 0}, {structOf("u8", "f64", "i16"), 24, 3}, {structOf("u8", "void", "u8 | f32"), 12, 3},
	} {
		if size, cells := c.t.Size(), c.t.Cells(); size != c.size || cells != c.cells {
			t.Errorf("%s has %d bytes and %d cells, want %d and %d", c.t, size, cells, c.size, c.cells)
		}
	}
}

func TestOnlyStructsAreDistinct(t *testing.T) {
	first, second := structOf("i8"), structOf("i8")
	if first == second || List(first) == List(second) {
		t.Error("two structs are the same")
	}
	list, function := List(first), Func(first, U8)
	if list != List(first) || function != Func(first, U8) {
		t.Error("derived types are not interned")
	}
}
