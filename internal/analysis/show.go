package analysis

import (
	"strconv"
	"strings"

	"doir/internal/core"
	"doir/internal/front/typed/tree"
	"doir/internal/rt/clip"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	// longestValue is the most characters of a value that are shown.
	longestValue = 80
)

func abridge(shown string) string {
	return clip.Characters(shown, longestValue)
}

func abridged(shown string) bool { return strings.Contains(shown, clip.Ellipsis) }

// shower spells a constant briefly, as DOIR would.
type shower struct {
	// program is nil if the file has errors.
	program *core.Program
	out     []byte
}

// Show spells a constant briefly: as the typed language would if it has a type there, and else as DOIR would.
func Show(program *core.Program, constant *core.Node, typed *tree.Type) string {
	f := folding{program: program}
	if typed != nil {
		return abridge(f.showTyped(typed, constant.Type, constant.Cells))
	}
	return f.show(constant)
}

func (f folding) show(n *core.Node) string { return f.showCells(n.Type, n.Cells) }

func (f folding) showCells(t *types.Type, cells []value.Cell) string {
	s := shower{program: f.program}
	s.value(t, cells)
	return abridge(string(s.out))
}

// full says that there is more than will be shown, even if each character takes four bytes.
func (s *shower) full() bool { return len(s.out) > 4*longestValue }

func (s *shower) write(text string) { s.out = append(s.out, text...) }

func (s *shower) value(t *types.Type, cells []value.Cell) {
	if s.full() {
		return
	}
	switch t.Kind() {
	case types.KindVoid:
		s.write("{}")
	case types.KindBool:
		s.write(strconv.FormatBool(cells[0].Word != 0))
	case types.KindInt, types.KindFloat:
		s.out = value.AppendNumber(s.out, t, cells[0])
	case types.KindRune:
		s.write(value.QuoteRune(rune(cells[0].Word)))
	case types.KindString:
		s.write(value.Quote(abridge(cells[0].Text())))
	case types.KindMeta:
		s.write(cells[0].Type().String())
	case types.KindStream:
		s.write([...]string{"stdout", "stderr"}[cells[0].Word&1])
	case types.KindUnion:
		s.value(value.Held(t, cells))
	case types.KindStruct:
		s.members(t, cells)
	case types.KindList, types.KindSet, types.KindMap:
		s.items(t, cells[0])
	case types.KindFunc:
		s.function(cells[0])
	case types.KindPointer:
		s.pointer(t, cells[0])
	}
}

func (s *shower) members(t *types.Type, cells []value.Cell) {
	s.write("{")
	for i, field := range t.Fields() {
		if s.full() {
			break
		}
		if i > 0 {
			s.write(", ")
		}
		s.write(field.Name + ": ")
		s.value(field.Type, value.Member(field, cells))
	}
	s.write("}")
}

func (s *shower) items(t *types.Type, collection value.Cell) {
	s.write("{")
	separator := ""
	for item := range value.Items(t, collection) {
		if s.full() {
			break
		}
		if s.write(separator); t.Kind() == types.KindMap {
			s.value(t.Key(), item[:t.Key().Cells()])
			s.write(": ")
			item = item[t.Key().Cells():]
		}
		s.value(t.Elem(), item)
		separator = ", "
	}
	s.write("}")
}

func (s *shower) function(c value.Cell) {
	switch {
	case c.Word == 0:
		s.write("null")
	case s.program == nil:
		s.write("a function" + clip.Ellipsis)
	default:
		s.write(s.program.FuncOf(c).Name)
	}
}

func (s *shower) pointer(t *types.Type, c value.Cell) {
	switch {
	case c.Ref == nil:
		s.write("null")
	case core.IsGlobal(core.NewConst(t, c)):
		s.write("&global")
	default:
		s.write("&{" + clip.Ellipsis + "}")
	}
}
