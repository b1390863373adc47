package syntax

import "strconv"

// Symbol is an interned name. Zero is no name.
// A numbered register holds its number, so generated code needs no table entries.
type Symbol uint32

// Underscore is `_` in every table.
const Underscore Symbol = 1

const numberedBit Symbol = 1 << 31

// MaxNumber is the highest N for which `%N` counts as a numbered register.
const MaxNumber = 1<<31 - 1

// Numbered gives the symbol of `%n`.
func Numbered(n int) Symbol { return numberedBit | Symbol(n) }

// Number gives the N of `%N`.
func (s Symbol) Number() (int, bool) { return int(s &^ numberedBit), s&numberedBit != 0 }

// Symbols is the table of one program's names.
type Symbols struct {
	byText map[string]Symbol
	texts  []string
}

// NewSymbols gives a table that holds only `_`.
func NewSymbols() *Symbols {
	return &Symbols{byText: map[string]Symbol{"_": Underscore}, texts: []string{"", "_"}}
}

// Intern gives the symbol of a name, which must be in NFC. A dotted name is one symbol.
func (t *Symbols) Intern(text string) Symbol {
	if n, ok := registerNumber(text); ok {
		return Numbered(n)
	}
	symbol, ok := t.byText[text]
	if !ok {
		symbol = Symbol(len(t.texts))
		t.texts = append(t.texts, text)
		t.byText[text] = symbol
	}
	return symbol
}

// Has reports whether a name has been interned.
func (t *Symbols) Has(text string) bool { return t.byText[text] != 0 }

// Fresh gives a symbol that differs from every other, however they are spelled, so a front end's registers hide nothing.
func (t *Symbols) Fresh(text string) Symbol {
	t.texts = append(t.texts, text)
	return Symbol(len(t.texts) - 1)
}

// Text gives a symbol's name.
func (t *Symbols) Text(s Symbol) string {
	if n, ok := s.Number(); ok {
		return "%" + strconv.Itoa(n)
	}
	return t.texts[s]
}

// registerNumber reads `%N`. `%01` is a name of its own, not `%1`.
func registerNumber(text string) (int, bool) {
	if len(text) < 2 || len(text) > 11 || text[0] != '%' || text[1] == '0' && len(text) > 2 {
		return 0, false
	}
	var n int64
	for i := 1; i < len(text); i++ {
		if text[i] < '0' || text[i] > '9' {
			return 0, false
		}
		n = n*10 + int64(text[i]-'0')
	}
	return int(n), n <= MaxNumber
}
