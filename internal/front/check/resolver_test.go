package check

import (
	"slices"
	"strings"
	"testing"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

func TestUndefinedNamesOfAGenericThatIsNeverCalled(t *testing.T) {
	const callees = "plain : void(auto x) = {}\nnaming : void(identifier x) = {}\n"
	for body, undefined := range map[string]string{
		"_ = print(a)":                              "",
		"_ = print(x)":                              "x",
		"_ = a.x()":                                 "x",
		"_ = plain(x)":                              "x",
		"_ = plain() { _ = print(x) }":              "",
		"_ = naming(x)":                             "",
		"_ = type.member.access(a, x)":              "",
		"_ = type.member.access(x, a)":              "x",
		"_ = loop() { _ = print(x) }":               "x",
		"_ = loop() { _ = break() }":                "break",
		"x = loop() { _ = yield.to(x) }":            "",
		"_ = for(x, a, a) { _ = print(x) }":         "",
		"_ = for(x, a, x) { _ = break() }":          "x",
		"_ = for(x, a, a) {}; _ = print(x)":         "x",
		"b : block = { _ = print(x) }":              "",
		"f : void() = { _ = f() }":                  "",
		"f : void() = { _ = print(a) }":             "a",
		"_ = add(a, a); _ = print(%0)":              "",
		"_ = add(a, a); _ = print(%1)":              "%1",
		"S : type = type { next : S*; other : X* }": "X",
	} {
		got := checkText(callees+"g : void(auto a) = { "+body+" }", nil).messages
		if undefined == "" && len(got) > 0 || undefined != "" && (len(got) != 1 || !strings.HasPrefix(got[0], "`"+undefined+"` ")) {
			t.Errorf("%s\ngot %q, want %q undefined", body, got, undefined)
		}
	}
}

func TestALibraryKeepsTheNumbersThatAreReadLater(t *testing.T) {
	for code, want := range map[string][]string{
		"g : void(auto a) = { _ = print(%1) }":                {"%1", "g"},
		"g : void(auto a) = { _ = %0.print() }":               {"%0", "g"},
		"g : void(auto a) = { _ = add(a, a); _ = print(%0) }": {"g"},
		"g : void() = { _ = print(%1) }":                      {"g"},
		// A block goes on from the numbers around it, where a function starts again.
		"b : block = { _ = 12; _ = print(%0) }": {"%0", "b"},
	} {
		program := checkValid(t, "_ = 10\n_ = 11\n"+code)
		var got []string
		for _, d := range program.Definitions {
			got = append(got, program.Symbols.Text(d.Binding.Name.Symbol))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\ngot %q, want %q", code, got, want)
		}
	}
}

// definitions is an Observer that keeps the first definition given for each place.
type definitions map[source.Pos]source.Pos

func (definitions) Declared(Declaration)       {}
func (definitions) Bound(syntax.Name, Meaning) {}
func (d definitions) Used(name syntax.Name, definition source.Span) {
	if _, known := d[name.At.Start]; !known {
		d[name.At.Start] = definition.Start
	}
}

func TestOutlineOfCodeThatIsNeverChecked(t *testing.T) {
	start := checkValid(t, "first = 0").Definitions[0].Binding.Name.At.Start
	// In each, the name after ^ has its definition after @.
	for _, marked := range []string{
		"g : void(auto @a) = { _ = print(^a) }",
		"g : void(auto a) = { _ = for(@i, a, a) { _ = print(^i) } }",
		"g : void(auto @a) = { _ = for(a, a, ^a) {} }",
		"g : void(auto b) = { @a = loop() { _ = yield.to(^a) } }",
		"g : void(auto a) = { @p = stack.alloc(i32); _ = loop() { ^p = 1 } }",
		"g : void(auto @a) = { f : void() = { _ = print(^a) } }",
		"@a = 1\ng : void(auto a) = { f : void() = { _ = print(^a) } }",
		"@f : void() = {}\n^f()",
		"@_ = 1\ng : void(auto a) = { _ = print(^%0) }",
		"_ = 1\ng : void(auto a) = { @_ = 2; _ = print(^%0) }",
	} {
		definition, use := strings.Index(marked, "@"), strings.Index(marked, "^")-1
		seen := definitions{}
		checkText(strings.NewReplacer("@", "", "^", "").Replace(marked), seen)
		if got := int(seen[start+source.Pos(use)]) - int(start); got != definition {
			t.Errorf("%s\ngot the definition at %d, want %d", marked, got, definition)
		}
	}
}
