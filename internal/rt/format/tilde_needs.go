package format

import "doir/internal/rt/types"

// need is what a directive asks of one item. The check and the runner share these, and their mistakes.
type need uint8

const (
	anyValue need = iota
	anInteger
	aNumber
	aRune
	numberOrText
	aControl
	aList
	aCondition
)

func (n need) String() string {
	return [...]string{
		"a value", "an integer", "a number", "a rune", "a number or text", "a control string", "a list, a set or a struct",
		"a list, or something that converts to `bool`",
	}[n]
}

func (n need) metBy(t *types.Type) bool {
	switch n {
	case anInteger:
		return isInteger(t)
	case aNumber:
		return t.IsNumber()
	case aRune:
		return t == types.Rune
	case numberOrText:
		return t.IsNumber() || isText(t)
	case aControl:
		return isText(t)
	case aList:
		return isList(t)
	case aCondition:
		return isList(t) || types.Converts(t, types.Bool)
	}
	return true
}

// metByNull reports whether a null pointer in a list will do, as the empty list that it stands for.
func (n need) metByNull() bool { return n == anyValue || n == aList || n == aCondition }

// need gives what a directive that takes items asks of the first. `~?` then takes a list too.
func (d *directive) need(language Language) need {
	switch {
	case d.letter == 'd' && language == SRFI48:
		return aNumber
	case d.letter == '[' && d.colon:
		return aCondition
	}
	switch d.letter {
	case 'd', 'x', 'o', 'b', '[':
		return anInteger
	case 'c':
		return aRune
	case 'f':
		return numberOrText
	case '?':
		return aControl
	case '{':
		return aList
	}
	return anyValue
}

func (d *directive) missing(control string, n need, ofCall bool) *Mistake {
	if ofCall {
		return mistakef(d.at, "too few arguments: %s needs %s, and none is left", spelling(control, d.at), n)
	}
	return mistakef(d.at, "too few elements in the list: %s needs %s, and none is left", spelling(control, d.at), n)
}

func (d *directive) mismatch(control string, n need, t *types.Type) *Mistake {
	return wrongType(control, d.at, n.String(), t)
}
