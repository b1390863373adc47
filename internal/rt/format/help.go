package format

// helpText is what `~h` writes.
func helpText(language Language) string {
	if language == SRFI48 {
		return srfiHelp
	}
	return lispHelp
}

const srfiHelp = `format.srfi48([stream,] control, x...) gives a string, or writes to stdout or stderr
Each directive is a tilde and a character, in either case. Every argument must be used.
~d     a number in base 10
~&     a line break, unless this call has just written one
` + commonHelp

const lispHelp = `format([stream,] control, x...) gives a string, or writes to stdout or stderr
Each directive is a tilde and a character, in either case. Spare arguments are ignored.
~d     an integer in base 10
~&     a line break, unless the column is 0
` + commonHelp + `~{     repeats what follows until a list is used up
~}     ends what ~{ repeats
~^     leaves ~{ if its list is used up
~[     picks a clause by an integer, counting from 0
~:[    picks the first of two clauses for false or an empty list, and else the second
~;     starts the next clause
~:;    starts a last clause, for every other integer
~]     ends the clauses
`

const commonHelp = `~a     any value, with text and runes bare
~s     any value, with text and runes quoted
~w     like ~s, with labels on shared and cyclic lists
~y     like ~s, with a wide list broken over lines
~x     an integer in base 16
~o     an integer in base 8
~b     an integer in base 2
~c     a rune
~F     a number or text; ~8F pads it to 8 columns, and ~8,2F also gives a number 2 decimals
~w,dF  the general form of ~F
~?     a control string, then a list of its arguments
~k     another name for ~?
~%     a line break
~t     a tab
~_     a space
~~     a tilde
~h     this summary
`
