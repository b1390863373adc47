package diag

import "github.com/mattn/go-runewidth"

func init() {
	// A fixed condition, so that the locale cannot change the output.
	columnsOf = (&runewidth.Condition{StrictEmojiNeutral: true}).StringWidth
}
