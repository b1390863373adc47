package builtin

import (
	"doir/internal/core"
)

const testingText = "i1(string s, string part)"

var textFunctions = []*core.Builtin{
	{
		Name: "string.length", Signature: "int(string s)", Op: core.Native,
		Doc: "Counts the runes of `s`.",
	},
	{
		Name: "string.at", Signature: "rune(string s, integer i)", Op: core.Native, Effects: core.Faults,
		Doc: "Gives rune `i` of `s`, counting from 0, in constant time.",
	},
	{
		Name: "string.slice", Signature: "string(string s, integer lo, integer hi)", Op: core.Native, Effects: core.Faults,
		Doc: "Gives the runes of `s` from `lo` up to, but not including, `hi`.",
	},
	{
		Name: "string.concat", Signature: "string(string... s)", Op: core.Native,
		Doc: "Joins its arguments end to end.",
	},
	{
		Name: "string.find", Signature: "int(string s, string part)", Op: core.Native,
		Doc: "Gives the index of the rune at which `part` first occurs in `s`, or -1.",
	},
	textTest("string.contains", "Tells whether `part` occurs in `s`."),
	textTest("string.starts_with", "Tells whether `s` starts with `part`."),
	textTest("string.ends_with", "Tells whether `s` ends with `part`."),
	{
		Name: "string.replace", Signature: "string(string s, string old, string new)", Op: core.Native,
		Doc: "Replaces each `old` in `s` with `new`. An empty `old` matches around every rune.",
	},
	{
		Name: "string.repeat", Signature: "string(string s, integer n)", Op: core.Native, Effects: core.Faults,
		Doc: "Gives `n` copies of `s`, end to end.",
	},
	{
		Name: "string.split", Signature: "list<string>(string s, string separator)", Op: core.Native, Effects: core.Allocates,
		Doc: "Cuts `s` at each `separator`, or into its runes if that is empty.",
	},
	{
		Name: "string.join", Signature: "string(list<string> parts, string separator)", Op: core.Native, Effects: core.Reads,
		Doc: "Joins the parts, with `separator` between them.",
	},
	trimming("string.trim", "Drops any of the `characters` from both ends of `s`."),
	mapping("string.upper", "Gives `s` with each rune in upper case."),
	mapping("string.lower", "Gives `s` with each rune in lower case."),
	{
		Name: "string.of", Signature: "string(shown x)", Op: core.Native, Effects: core.Faults | core.Reads, Refine: showingEffects,
		Doc: "Gives the text that `write` would write.",
	},
}

func textTest(name, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: testingText, Op: core.Native, Doc: doc,
	}
}

func trimming(name, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: "string(string s, string characters)", Op: core.Native, Doc: doc,
	}
}

func mapping(name, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: "string(string s)", Op: core.Native, Doc: doc,
	}
}
