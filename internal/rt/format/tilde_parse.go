package format

import "strings"

// directive is a node of a control string's tree.
type directive struct {
	// letter is in lower case. It is plainText for text, which includes what `~%` and its like write.
	letter byte
	colon  bool
	at     Span
	text   string
	// width and digits belong to `~F`.
	width, digits int
	// clauses are those of `~[`, or the one body of `~{`.
	clauses [][]directive
	// hasDefault says that the last clause follows `~:;`.
	hasDefault bool
}

const (
	plainText = 0
	// srfiLetters are the directives of both dialects, and lispLetters those that only Lisp's has.
	srfiLetters = "aswydxobcf?k~t%&_h"
	lispLetters = "{}[];^"
	// maxNesting bounds the recursion of the parser and the check.
	maxNesting = 1000

	directivesHelp = "`~h` lists the directives; write `~~` for a tilde"
)

type tildeParser struct {
	scanner
	language Language
	// depth counts the open `~{` and `~[`, and iterations only the former.
	depth, iterations int
}

func parseDirectives(language Language, text string) ([]directive, *Mistake) {
	p := tildeParser{scanner: scanner{text: text}, language: language}
	list, closer, mistake := p.list()
	if closer != nil {
		return nil, p.stray(closer)
	}
	return list, mistake
}

// list reads up to the end of the text, or through a `~}`, `~]` or `~;`, which it gives as closer.
func (p *tildeParser) list() (list []directive, closer *directive, mistake *Mistake) {
	for {
		if text := p.until('~'); text != "" {
			list = append(list, directive{text: text})
		}
		if p.done() {
			return list, nil, nil
		}
		d, mistake := p.directive()
		if mistake != nil {
			return nil, nil, mistake
		}
		switch d.letter {
		case '}', ']', ';':
			end := d
			return list, &end, nil
		case '{', '[':
			mistake = p.nested(&d)
		case '^':
			if p.iterations == 0 {
				mistake = mistakef(d.at, "`~^` is only allowed inside `~{ … ~}`")
			}
		case 'k':
			d.letter = '?'
		case '~', 't', '%', '_':
			d = directive{text: string("~\t\n "[strings.IndexByte("~t%_", d.letter)])}
		}
		if mistake != nil {
			return nil, nil, mistake
		}
		list = append(list, d)
	}
}

// directive reads a tilde, what modifies it, and its letter.
func (p *tildeParser) directive() (directive, *Mistake) {
	start := p.at
	p.skip('~')
	d := directive{width: p.number(), digits: absent}
	if d.width != absent && p.skip(',') {
		d.digits = p.number()
		if d.digits == absent {
			p.at--
		}
	}
	numbers := p.at
	// Whatever else Lisp would take for a parameter or a modifier is read, so that the report covers it.
	for !p.done() && strings.IndexByte("0123456789,:@+-#", p.text[p.at]) >= 0 {
		p.at++
	}
	extra := p.text[numbers:p.at]
	if p.done() {
		return d, p.mistake(start, "the control string ends in %s, which is not a whole directive").withHelp(directivesHelp)
	}
	d.letter = p.character()
	if 'A' <= d.letter && d.letter <= 'Z' {
		d.letter += 'a' - 'A'
	}
	d.at, d.colon = p.since(start), extra == ":" && (d.letter == '[' || d.letter == ';')
	onlyLisp := strings.IndexByte(lispLetters, d.letter) >= 0
	switch {
	case onlyLisp && p.language != Lisp:
		return d, p.mistake(start, "unknown directive %s in SRFI 48's dialect").withHelp("`format` has it")
	case !onlyLisp && strings.IndexByte(srfiLetters, d.letter) < 0:
		return d, p.mistake(start, "unknown directive %s").withHelp(directivesHelp)
	case d.letter == 'f' && extra != "":
		return d, p.mistake(start, "malformed directive %s").withHelp("the forms are `~F`, `~8F` and `~8,2F`")
	case d.letter != 'f' && d.width != absent, extra != "" && !d.colon:
		return d, p.mistake(start, "%s has a parameter or a modifier that it does not take").
			withHelp("only `~F` takes numbers, and only `~[` and `~;` take a colon")
	case d.width > maxWidth || d.digits > maxWidth:
		return d, p.mistake(start, tooWide)
	}
	return d, nil
}

// nested reads what a `~{` or a `~[` holds, and its closer.
func (p *tildeParser) nested(d *directive) *Mistake {
	p.depth++
	if p.depth > maxNesting {
		return mistakef(d.at, "directives are nested more than %d deep", maxNesting)
	}
	wanted, iterations := byte(']'), p.iterations
	if d.letter == '{' {
		wanted = '}'
		p.iterations++
	}
	for {
		clause, closer, mistake := p.list()
		d.clauses = append(d.clauses, clause)
		switch {
		case mistake != nil:
			return mistake
		case closer == nil:
			return mistakef(d.at, "unclosed %s: it needs a `~%c`", spelling(p.text, d.at), wanted)
		case closer.letter == wanted && d.colon && len(d.clauses) != 2:
			return mistakef(d.at, "`~:[` needs exactly two clauses, but has %d", len(d.clauses))
		case closer.letter == wanted:
			p.depth, p.iterations = p.depth-1, iterations
			return nil
		case closer.letter != ';' || d.letter == '{':
			return p.stray(closer).withHelp("the innermost open directive is " + spelling(p.text, d.at))
		case d.hasDefault:
			return mistakef(closer.at, "only the last clause may follow `~:;`")
		case closer.colon && d.colon:
			return mistakef(closer.at, "`~:[` cannot have a default clause")
		}
		d.hasDefault = closer.colon
	}
}

func (p *tildeParser) stray(closer *directive) *Mistake {
	switch closer.letter {
	case '}':
		return mistakef(closer.at, "unmatched `~}`: there is no `~{` for it to close")
	case ']':
		return mistakef(closer.at, "unmatched `~]`: there is no `~[` for it to close")
	}
	return mistakef(closer.at, "%s is only allowed directly inside `~[ … ~]`", spelling(p.text, closer.at))
}
