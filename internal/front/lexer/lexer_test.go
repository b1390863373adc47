package lexer

import (
	"encoding/binary"
	"math/rand"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func scan(text string) (kinds []Kind, values []string, problems []Problem) {
	l := New(text, func(p Problem) { problems = append(problems, p) })
	for t := l.Next(); t.Kind != EOF; t = l.Next() {
		kinds, values = append(kinds, t.Kind), append(values, l.Value(t))
	}
	return kinds, values, problems
}

func TestTokens(t *testing.T) {
	for text, want := range map[string][]Kind{
		"a := %0.add(b);":       {Name, Colon, Equals, Name, LeftParen, Name, RightParen, Semicolon},
		"type.member.type type": {Name, Type},
		"T... t":                {Name, Ellipsis, Name},
		"A<B<c>>* | d":          {Name, LeftAngle, Name, LeftAngle, Name, RightAngle, RightAngle, Star, Bar, Name},
		"Box<i32> <6:1>":        {Name, LeftAngle, Name, RightAngle, Location},
		"inf -inf nan -nan":     {Name, Number, Name, Number},
		"#!sh\n/**/ /*\n*/ //":  {Comment, Newline, Comment, MultilineComment, Comment},
		"größe %変数 %1st _":      {Name, Name, Name, Name},
		"true inline // \xe9":   {Bool, Modifier, Comment},
	} {
		if got, _, problems := scan(text); !slices.Equal(got, want) || problems != nil {
			t.Errorf("%q: got %v %v, want %v", text, got, problems, want)
		}
	}
}

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"e\u0301":                     "é",
		`"\n\r\t\0\\\"\xff\u{3bb}//"`: "\n\r\t\x00\\\"\xffλ//",
		"\"two\nlines\"":              "two\nlines",
		`""`:                          "",
	} {
		if _, got, problems := scan(text); !slices.Equal(got, []string{want}) || problems != nil {
			t.Errorf("%q: got %q %v", text, got, problems)
		}
	}
}

func TestNumbers(t *testing.T) {
	for want, spellings := range map[Kind]string{
		Number:  "0 017 -12 1. .5 -.5 1e3 2.5E-1 1.e+2 0b1.01 0B1e-11 0xFF 0x.8 0xdeadbeef 0x1e 0xe1 0x1E2 0x1e+2 0x1.8e1 -0x1e-A",
		Invalid: "0b102 12abc 0x 0b 0x. 1e 1e+ 1.2.3 1_000 0b1e2 0xG 0x1E+2 0xe+1 0x1e+ 1e1.5 1.add",
	} {
		for text := range strings.FieldsSeq(spellings) {
			if got, _, problems := scan(text); !slices.Equal(got, []Kind{want}) || (len(problems) == 1) != (want == Invalid) {
				t.Errorf("%s: got %v %v", text, got, problems)
			}
		}
	}
	_, _, problems := scan("0x1e2")
	if len(problems) != 1 || !problems[0].Warning || !strings.Contains(problems[0].Help, "`0x1E2`") || !strings.Contains(problems[0].Help, "`0x1e+2`") {
		t.Errorf("0x1e2: got %v", problems)
	}
}

func TestLocations(t *testing.T) {
	for text, want := range map[string]Place{
		"<1:2>":              {"", 1, 2, 0},
		`<C:\a b.c:3:1-4>`:   {`C:\a b.c`, 3, 1, 4},
		"<<stdin>:1:2>":      {"<stdin>", 1, 2, 0},
		"<7:8:9>":            {"7", 8, 9, 0},
		"<http://x/*.c:1:2>": {"http://x/*.c", 1, 2, 0},
	} {
		l := New(text, nil)
		if token := l.Next(); token.Kind != Location || l.Place(token) != want {
			t.Errorf("%s: got %v", text, token)
		}
	}
	for _, text := range []string{"<1>", "<x // a:2>", "<1:2", "<1:\n2>", "<1:2->", "<>"} {
		if kinds, _, _ := scan(text); kinds[0] != LeftAngle {
			t.Errorf("%q: got %v", text, kinds)
		}
	}
}

func TestOneProblemNamesTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"s = “a b”":                "curly quote",
		"a\u00a0\u00a0= 1":         "no-break space",
		"gr\xf6\xdfe = \"\xe9\"":   "encoding",
		`"\q\q"`:                   "unknown escape",
		`"\x4"`:                    `\x`,
		`"\u{D800}"`:               `\u`,
		`"\u{110000}"`:             `\u`,
		"\"open\nb = \"closed\"\n": "string is never closed",
		`"ends in \`:               "string is never closed",
		"/*/":                      "comment is never closed",
		"<1:99999999999>":          "too large",
		"a € b":                    "U+20AC",
		"# it's a note":            "`#`",
	} {
		if _, _, problems := scan(text); len(problems) != 1 || !strings.Contains(problems[0].Message, want) {
			t.Errorf("%q: got %v, want one about %q", text, problems, want)
		}
	}
}

func encode16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestDecode(t *testing.T) {
	const clean = "a = \"😀\x01\x01\x01\"\nb = 2\n"
	for _, data := range []string{
		clean, "\uFEFF" + clean,
		strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"),
		encode16(binary.LittleEndian, "\uFEFF"+clean), encode16(binary.BigEndian, "\uFEFF"+clean),
	} {
		if got, problem := Decode([]byte(data)); got != clean || problem != nil {
			t.Errorf("%q: got %q, %v", data, got, problem)
		}
	}
	for data, want := range map[string]string{
		encode16(binary.LittleEndian, clean): "without a byte-order mark",
		encode16(binary.BigEndian, clean):    "without a byte-order mark",
		"\xFF\xFEa":                          "not valid UTF-16",
		"\xFF\xFE\x00\xD8a\x00":              "not valid UTF-16",
		"\xFF\xFE\x00\x00a\x00\x00\x00":      "UTF-32",
		"\x7FELF\x02\x01\x01\x00\x00\x00":    "binary",
	} {
		if _, problem := Decode([]byte(data)); problem == nil || !strings.Contains(problem.Message, want) {
			t.Errorf("%q: got %v, want %q", data, problem, want)
		}
	}
}

func TestNoiseIsBinary(t *testing.T) {
	random, data := rand.New(rand.NewSource(1)), make([]byte, 2000)
	for range 200 {
		random.Read(data)
		if _, problem := Decode(data); problem == nil {
			t.Fatalf("taken for text: %q", data)
		}
	}
}
