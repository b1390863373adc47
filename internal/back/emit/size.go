package emit

import (
	"fmt"
	"math"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	// longestRepeated is the most bytes of a constant that is written wherever it is needed.
	longestRepeated = 256
	// largestRepeated is the same for a struct, in cells.
	largestRepeated = 64
	// mostValues bounds the constant data in the output, which takes far more memory as a tree than as values.
	// A string or a wide integer counts once more for each bytesPerValue.
	mostValues    = 4_000_000
	bytesPerValue = 256
)

// byteLength gives the size of a string, a `u8*` literal or a wide integer, and 0 for anything else.
func byteLength(t *types.Type, cells []value.Cell) int {
	switch {
	case t == types.String:
		return len(cells[0].Text())
	case t.IsWide():
		return cells[0].Wide().BitLen() / 8
	case t.IsBytes():
		if static, ok := wholeStatic(t, cells); ok {
			text, _ := static.Literal()
			return len(text)
		}
	}
	return 0
}

func isLong(t *types.Type, cells []value.Cell) bool { return byteLength(t, cells) > longestRepeated }

func isUnusualNaN(t *types.Type, cells []value.Cell) bool {
	return t.Kind() == types.KindFloat && math.IsNaN(cells[0].Float()) && cells[0].Word != value.NaN
}

// standsFirst reports whether a scalar is not written as a literal. A type may mention it, so it goes above all types.
func standsFirst(t *types.Type, cells []value.Cell) bool {
	return isLong(t, cells) || isUnusualNaN(t, cells)
}

// longConstant gives the one name of a constant that stands first. The first use declares it.
func (e *emitter) longConstant(n *core.Node, newName func() *name) *name {
	key := e.constantKey("", n)
	if e.longConstants[key] == nil {
		e.longConstants[key] = newName()
		e.within(e.statics.section, func() {
			var declaration *syntax.Binding
			if isUnusualNaN(n.Type, n.Cells) {
				declaration = e.binding(e.longConstants[key], nil, e.unusualNaN(n.Type, n.Cells[0]))
			} else {
				declaration = e.binding(e.longConstants[key], e.declaredType(n.Type), e.spellOut(n.Type, n.Cells))
			}
			e.aliases.constants = append(e.aliases.constants, declaration)
			e.explainConstant(declaration, n)
		})
	}
	return e.longConstants[key]
}

// sharesStruct reports whether the code that is being written takes a struct constant from the static data.
func (e *emitter) sharesStruct(t *types.Type) bool {
	return t.Kind() == types.KindStruct && t.Cells() > largestRepeated && e.here.unit != nil && e.statics.building == nil
}

// sharedStruct gives the one name of a large struct constant.
func (e *emitter) sharedStruct(n *core.Node) *name {
	key := e.constantKey("", n)
	if e.longConstants[key] == nil {
		e.within(e.statics.section, func() { e.longConstants[key] = e.constant(n) })
	}
	return e.longConstants[key]
}

// tooLarge is the panic that leaves the emitter, however deep in a constant it is.
type tooLarge struct{}

func (e *emitter) countValue(t *types.Type, cells []value.Cell) {
	e.valuesWritten += 1 + byteLength(t, cells)/bytesPerValue
	e.needRoom(0)
}

// needRoom gives up unless so many more values may be written.
func (e *emitter) needRoom(values int) {
	if e.valuesWritten+values > mostValues {
		panic(tooLarge{})
	}
}

// refuseTooLarge is deferred, and turns that panic into a refusal.
func refuseTooLarge(refusal **diag.Diagnostic) {
	switch cause := recover(); cause {
	case nil:
	case tooLarge{}:
		*refusal = &diag.Diagnostic{
			Message: fmt.Sprintf("cannot fold this program: its constants would be written with more than %d values", mostValues),
			Help:    "the program can still be run; to fold it, build its large data at run time",
		}
	default:
		panic(cause)
	}
}
