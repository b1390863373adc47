package format

import (
	"doir/internal/rt/phrase"
	"doir/internal/rt/types"
)

func (f *Format) checkVerbs() *Mistake {
	if len(f.verbs) != len(f.args) {
		mistake := mistakef(Span{}, "format string uses %s, but %s", phrase.Plural(len(f.verbs), "verb"), provided(len(f.args)))
		if len(f.verbs) > len(f.args) {
			mistake.At = f.verbs[len(f.args)].at
		} else {
			mistake.FirstExtra = len(f.verbs)
		}
		return mistake
	}
	for i, v := range f.verbs {
		t := loadedType(f.args[i])
		if wanted, fits := verbTakes(v.letter, t); !fits {
			return wrongType(f.text, v.at, wanted, t).withHelp(verbFor(t))
		}
	}
	return nil
}

// VerbLetters gives the letter of each verb in a percent format, or nothing if it does not parse.
func VerbLetters(text string) (letters []byte) {
	verbs, _, _ := parseVerbs(text)
	for _, v := range verbs {
		letters = append(letters, v.letter)
	}
	return letters
}

// verbTakes names what a verb is for, and reports whether a type is that.
func verbTakes(letter byte, t *types.Type) (wanted string, fits bool) {
	switch letter {
	case 'd':
		return "integer or enum type", isInteger(t)
	case 'b', 'o', 'x', 'X':
		return "integer type", isInteger(t)
	case 'f', 'e':
		return "float type", isFloat(t)
	case 't':
		return "bool or i1", t == types.Bool || t == types.I1
	case 's':
		return "string, u8*, list<u8> or list<rune>", isText(t) || isTextList(t)
	case 'q':
		return "string, rune, u8*, list<u8> or list<rune>", isText(t) || isTextList(t) || t == types.Rune
	}
	return "", true
}

func isTextList(t *types.Type) bool {
	return t.Kind() == types.KindList && (t.Elem() == types.U8 || t.Elem() == types.Rune)
}

// verbFor suggests a verb that takes a type.
func verbFor(t *types.Type) string {
	for _, letter := range []byte("tdfsq") {
		if _, fits := verbTakes(letter, t); fits {
			return "`%" + string(letter) + "` takes `" + t.String() + "`"
		}
	}
	return "`%?` takes any value"
}
