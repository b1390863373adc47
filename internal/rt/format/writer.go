package format

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"doir/internal/rt/host"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// writer builds the text of one call.
type writer struct {
	rt  *value.Runtime
	out []byte
	// reserved is the length up to which the limits are known to allow out.
	reserved int
	// startColumn is the destination's column after the first counted bytes of out.
	startColumn, counted int
}

// account holds the text to the limits as it grows, looking less often the longer it is.
func (w *writer) account() {
	const free = 1 << 10
	if len(w.out) > w.reserved+free {
		w.rt.Reserve(uint64(len(w.out)), 1)
		w.reserved = len(w.out) + len(w.out)/4
	}
}

func (w *writer) write(text string) { w.out = append(w.out, text...) }

// column gives the column that the destination will have after the text so far.
func (w *writer) column() int {
	w.startColumn, w.counted = host.ColumnAfter(w.startColumn, w.out[w.counted:]), len(w.out)
	return w.startColumn
}

// spare is room for a printer that would count all of a buffer against the limits again.
func (w *writer) spare() []byte { return w.out[len(w.out):] }

// show writes a value as `write` does.
func (w *writer) show(x item) { w.out = append(w.out, w.rt.Show(w.spare(), x.typ, x.cells)...) }

func (w *writer) inspect(x item) {
	w.out = append(w.out, w.rt.InspectAs(w.spare(), x.as, x.typ, x.cells)...)
}

// integer writes an integer in lower case, with a leading `-` if it is negative.
func (w *writer) integer(x item, base int) {
	switch c := x.cells[0]; {
	case x.typ.IsWide():
		w.rt.WorkProduct(c.Wide().BitLen(), c.Wide().BitLen())
		w.out = c.Wide().Append(w.out, base)
	case x.typ.Signed():
		w.out = strconv.AppendInt(w.out, c.Int(), base)
	default:
		w.out = strconv.AppendUint(w.out, c.Word, base)
	}
}

func baseOf(letter byte) int {
	switch letter {
	case 'b':
		return 2
	case 'o':
		return 8
	case 'x', 'X':
		return 16
	}
	return 10
}

// shortOf counts the characters that the text from start on lacks of a width.
func (w *writer) shortOf(width, start int) int {
	if width <= 0 {
		return 0
	}
	return max(width-utf8.RuneCount(w.out[start:]), 0)
}

// fill inserts count copies of a byte at an offset.
func (w *writer) fill(at, count int, filler byte) {
	end := len(w.out)
	w.out = slices.Grow(w.out, count)[:end+count]
	copy(w.out[at+count:], w.out[at:end])
	for i := range count {
		w.out[at+i] = filler
	}
}

// textOf reads a string, a `u8*`, or a list of bytes or of runes.
func (w *writer) textOf(x item) string {
	switch {
	case x.typ == types.String:
		return x.cells[0].Text()
	case x.typ.IsBytes():
		return w.rt.BytesText(x.cells[0])
	}
	count := value.Len(x.typ, x.cells[0])
	w.rt.Reserve(uint64(count), 1)
	text := make([]byte, 0, count)
	for element := range value.Items(x.typ, x.cells[0]) {
		if x.typ.Elem() == types.Rune {
			text = utf8.AppendRune(text, rune(element[0].Word))
		} else {
			text = append(text, byte(element[0].Word))
		}
	}
	return string(text)
}
