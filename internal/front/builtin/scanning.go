package builtin

import (
	"doir/internal/core"
)

var scanning = []*core.Builtin{
	{
		Name: "string.parse", Signature: "(T | void)(string s, type T)", Op: core.Native, Where: core.Numbers,
		Doc: "Reads all of `s` as a decimal number, or gives `void` if it is not one or does not fit in `T`.",
	},
	{
		Name: "string.rfind", Signature: "int(string s, string part)", Op: core.Native,
		Doc: "Gives the index of the rune at which `part` last occurs in `s`, or -1.",
	},
	{
		Name: "string.count", Signature: "int(string s, string part)", Op: core.Native,
		Doc: "Counts the occurrences of `part` in `s` that don't overlap. An empty `part` occurs around every rune.",
	},
	{
		Name: "string.split_n", Signature: "list<string>(string s, string separator, integer n)", Op: core.Native, Effects: core.Allocates | core.Faults,
		Doc: "Is `string.split`, but gives at most `n` pieces, the last of which holds the rest.",
	},
	{
		Name: "string.fields", Signature: "list<string>(string s)", Op: core.Native, Effects: core.Allocates,
		Doc: "Gives the words of `s`: what lies between its runs of white space.",
	},
	trimming("string.trim_start", "Drops any of the `characters` from the start of `s`."),
	trimming("string.trim_end", "Drops any of the `characters` from the end of `s`."),
	{
		Name: "string.encode", Signature: "list<u8>(string s)", Op: core.Native, Effects: core.Allocates,
		Doc: "Gives a new list of the UTF-8 bytes of `s`.",
	},
	{
		Name: "string.decode", Signature: "string(list<u8> bytes)", Op: core.Native, Effects: core.Reads | core.Faults,
		Doc: "Reads bytes as UTF-8. Any that are not valid are a fault.",
	},
	{
		Name: "string.parse.radix", Signature: "(T | void)(string s, integer radix, type T)", Op: core.Native, Where: core.Bits, Effects: core.Faults,
		Doc: "Reads an integer in a radix from 2 to 36, with any sign and surrounding space, or gives `void`.",
	},
	{
		Name: "string.of.radix", Signature: "string(integer n, integer radix)", Op: core.Native, Effects: core.Faults,
		Doc: "Spells an integer in a radix from 2 to 36, in lower case.",
	},
	runeClass("rune.is_digit", "Tells whether `r` is a decimal digit, in any script."),
	runeClass("rune.is_letter", "Tells whether `r` is a letter."),
	runeClass("rune.is_space", "Tells whether `r` is white space."),
	runeClass("rune.is_upper", "Tells whether `r` is an upper-case letter."),
	runeClass("rune.is_lower", "Tells whether `r` is a lower-case letter."),
}

func runeClass(name, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: "i1(rune r)", Op: core.Native, Doc: doc,
	}
}
