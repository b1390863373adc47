package image

import (
	"slices"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Writer gathers types and constants.
type Writer struct {
	// Function gives the word that a function value, which is not null, is to have.
	Function func(t *types.Type, word uint64) uint64

	types       []*types.Type
	typeNumbers map[*types.Type]int
	// statics are the allocations that constants lead to, each after the collections that it holds, cycles apart.
	statics       []value.Static
	staticNumbers map[value.Static]int
	constants     Out
	count, cells  int
}

// What an allocation is.
const (
	isArray = iota
	isCollection
	isLiteral
	isGlobal
)

// Constant adds a value, and gives the index of its first cell among the Cells that are read.
func (w *Writer) Constant(t *types.Type, cells []value.Cell) int {
	value.Scalars(t, cells, value.Referring, func(t *types.Type, c *value.Cell) {
		if static, ok := value.StaticOf(t, *c); ok {
			w.gather(static)
		}
	})
	w.constants.Int(w.Type(t))
	w.value(&w.constants, t, cells)
	w.count, w.cells = w.count+1, w.cells+t.Cells()
	return w.cells - t.Cells()
}

// CellCount counts the cells of the constants so far.
func (w *Writer) CellCount() int { return w.cells }

// gather has a stack of its own, since a linked list may be a million long.
// A key has to be complete before it is hashed, but not what it points to. So pointers wait, and close no cycle.
func (w *Writer) gather(root value.Static) {
	if w.staticNumbers == nil {
		w.staticNumbers = map[value.Static]int{}
	}
	type visit struct {
		static value.Static
		isOpen bool
	}
	var pointedTo []visit
	for pending := []visit{{root, false}}; len(pending)+len(pointedTo) > 0; {
		if len(pending) == 0 {
			pending, pointedTo = append(pending, pointedTo[0]), pointedTo[1:]
		}
		top := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if _, seen := w.staticNumbers[top.static]; top.isOpen {
			w.staticNumbers[top.static], w.statics = len(w.statics), append(w.statics, top.static)
		} else if !seen {
			w.staticNumbers[top.static], pending = -1, append(pending, visit{top.static, true})
			for _, next := range top.static.Neighbours() {
				if next.Type.IsCollection() {
					pending = append(pending, visit{next, false})
				} else {
					pointedTo = append(pointedTo, visit{next, false})
				}
			}
		}
	}
}

// Bytes gives the image.
func (w *Writer) Bytes() []byte {
	var head, shells, contents Out
	shells.Int(len(w.statics))
	for _, static := range w.statics {
		if w.shell(&shells, static) {
			for t, cells := range static.Elements() {
				w.value(&contents, t, cells)
			}
		}
	}
	contents.Int(w.count)
	w.writeTypes(&head)
	return slices.Concat(head, shells, contents, w.constants)
}

// shell writes what it takes to allocate, and reports whether there are contents too.
func (w *Writer) shell(out *Out, static value.Static) (hasContents bool) {
	out.Int(w.Type(static.Type))
	text, literal := static.Literal()
	switch global := static.Global(); {
	case literal:
		out.Int(isLiteral)
		out.Text(text)
		return false
	case global != nil:
		out.Int(isGlobal)
		out.Word(uint64(global.Count))
		return false
	case static.Type.IsCollection():
		out.Int(isCollection)
	default:
		out.Int(isArray)
	}
	out.Int(static.Len())
	return true
}

func (w *Writer) value(out *Out, t *types.Type, cells []value.Cell) {
	switch kind := t.Kind(); {
	case t.Cells() == 0:
	case kind == types.KindStruct:
		for _, field := range t.Fields() {
			w.value(out, field.Type, value.Member(field, cells))
		}
	case kind == types.KindUnion:
		out.Word(cells[0].Word)
		member, held := value.Held(t, cells)
		w.value(out, member, held)
	case kind == types.KindString:
		out.Text(cells[0].Text())
	case kind == types.KindMeta:
		out.Int(w.Type(cells[0].Type()))
	case t.IsWide():
		out.Text(string(cells[0].Wide().Bytes()))
		out.Bool(cells[0].Wide().Sign() < 0)
	case kind == types.KindPointer || t.IsCollection():
		w.reference(out, t, cells[0])
	case kind == types.KindFunc && cells[0].Word != 0:
		out.Word(w.Function(t, cells[0].Word))
	default:
		out.Word(cells[0].Word)
	}
}

func (w *Writer) reference(out *Out, t *types.Type, c value.Cell) {
	static, ok := value.StaticOf(t, c)
	if !ok {
		out.Int(-1)
		out.Word(c.Word)
		return
	}
	if out.Int(w.staticNumbers[static]); t.IsCollection() {
		return
	}
	route := value.RouteOf(t, c)
	out.Word(uint64(route.Element))
	if out.Bool(route.Members != nil); route.Members != nil {
		out.Int(route.Cell())
		out.Word(uint64(route.Beyond))
	}
}
