package marshal

import (
	"cmp"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"unicode/utf8"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// FromGo copies a Go value into the cells of a DOIR type. It goes by the value: any integer will do if it is in range.
func FromGo(rt *value.Runtime, from reflect.Value, t *types.Type, out []value.Cell) error {
	if t == types.I64 && from.CanInt() {
		out[0] = value.Int(from.Int())
		return nil
	}
	return importer{rt: rt}.copy(from, t, out)
}

type importer struct {
	rt    *value.Runtime
	depth int
}

func (im importer) copy(from reflect.Value, t *types.Type, out []value.Cell) (err error) {
	if im.depth++; im.depth > deepest {
		return errTooDeep
	}
	if from.Kind() == reflect.Interface {
		from = from.Elem()
	}
	absent := !from.IsValid() || from.Kind() == reflect.Pointer && from.IsNil()
	switch kind := t.Kind(); {
	case absent && (t == types.Void || t.IsOptional() || kind == types.KindPointer):
		clear(out)
	case absent:
		return fmt.Errorf("nil does not match `%s`", t)
	case kind == types.KindUnion:
		return im.union(from, t, out)
	case t.IsBytes() && from.Kind() == reflect.String:
		im.rt.Reserve(uint64(from.Len()), 1)
		literal := value.Literal(from.String())
		im.rt.Track(literal.Data, uintptr(literal.Readable))
		out[0] = value.Pointer(literal)
	case t == types.String && from.Kind() == reflect.String:
		out[0] = textFromGo(im.rt, from.String())
	case kind == types.KindPointer:
		out[0] = value.Pointer(value.NewAllocator(t.Elem()).Heap(im.rt, 1))
		held := make([]value.Cell, t.Elem().Cells())
		if from.Type() != bigType {
			from = reflect.Indirect(from)
		}
		if err = im.copy(from, t.Elem(), held); err == nil {
			im.rt.Store(out[0], t.Elem(), held)
		}
	case kind == types.KindStruct:
		return im.members(from, t, out)
	case t.IsCollection():
		out[0], err = im.items(from, t)
	case t == types.Void:
		return mismatch(from.Type(), t)
	default:
		if out[0], err = scalar(from, t); t.IsWide() {
			im.rt.TrackWide(out[0])
		}
	}
	return err
}

func textFromGo(rt *value.Runtime, text string) value.Cell {
	rt.Reserve(uint64(len(text)), 1)
	return rt.Adopt(text)
}

func scalar(from reflect.Value, t *types.Type) (value.Cell, error) {
	var n *big.Int
	narrow := t.Kind() == types.KindInt && !t.IsWide()
	switch {
	case from.CanInt() && narrow && fitsSigned(t, from.Int()):
		return value.Int(from.Int()), nil
	case from.CanUint() && narrow && fitsUnsigned(t, from.Uint()):
		return value.Cell{Word: from.Uint()}, nil
	case from.Kind() == reflect.Bool && (t == types.Bool || t == types.I1):
		return value.Truth(from.Bool()), nil
	case from.CanFloat() && t.Kind() == types.KindFloat:
		return value.Float(value.Round(t, from.Float())), nil
	case from.Kind() == reflect.Int32 && t == types.Rune && utf8.ValidRune(rune(from.Int())):
		return value.Int(from.Int()), nil
	case from.CanInt():
		n = big.NewInt(from.Int())
	case from.CanUint():
		n = new(big.Int).SetUint64(from.Uint())
	case from.Type() == bigType:
		n = new(big.Int).Set(from.Interface().(*big.Int))
	}
	if n == nil || t.Kind() != types.KindInt {
		return value.Cell{}, mismatch(from.Type(), t)
	}
	if !value.Fits(t, n) {
		return value.Cell{}, fmt.Errorf("%v does not fit in `%s`", n, t)
	}
	return value.WrapBig(t, n), nil
}

// union picks the member that has the Go value's own type, or else the only one that takes the value.
func (im importer) union(from reflect.Value, t *types.Type, out []value.Cell) error {
	candidates := slices.DeleteFunc(slices.Clone(t.Members()), func(member *types.Type) bool { return Fits(from.Type(), member) != nil })
	if len(candidates) != 1 {
		candidates = t.Members()
	}
	taken := 0
	for _, member := range candidates {
		held := make([]value.Cell, member.Cells())
		if err := im.copy(from, member, held); err == errTooDeep {
			return err
		} else if err == nil {
			out[0] = value.Int(int64(t.Tag(member)))
			copy(out[1:], held)
			taken++
		}
	}
	if taken > 1 {
		return fmt.Errorf("the Go type `%s` is ambiguous in `%s`", from.Type(), t)
	} else if taken == 0 {
		return mismatch(from.Type(), t)
	}
	return nil
}

func (im importer) members(from reflect.Value, t *types.Type, out []value.Cell) error {
	named := from.Kind() == reflect.Map && from.Type().Key() == reflect.TypeFor[string]()
	if !named && from.Kind() != reflect.Struct {
		return mismatch(from.Type(), t)
	}
	for _, field := range t.Fields() {
		var member reflect.Value
		if named {
			if member = from.MapIndex(reflect.ValueOf(field.Name)); !member.IsValid() {
				return fmt.Errorf("the map has no key for the member `%s` of `%s`", field.Name, t)
			}
		} else if found, err := memberOf(from.Type(), field); err != nil {
			return err
		} else {
			member = from.FieldByIndex(found.Index)
		}
		if err := im.copy(member, field.Type, value.Member(field, out)); err != nil {
			return err
		}
	}
	return nil
}

func (im importer) items(from reflect.Value, t *types.Type) (value.Cell, error) {
	if t.Kind() == types.KindMap && from.Kind() == reflect.Map {
		return im.entries(from, t)
	}
	if t.Kind() == types.KindMap || from.Kind() != reflect.Slice && from.Kind() != reflect.Array {
		return value.Cell{}, mismatch(from.Type(), t)
	}
	if liesAlike(from.Type(), t) {
		return value.ListsOf(t.Elem()).FromBytes(im.rt, bytesOf(from)), nil
	}
	size := t.Elem().Cells()
	cells := make([]value.Cell, from.Len()*size)
	for i := range from.Len() {
		if err := im.copy(from.Index(i), t.Elem(), cells[i*size:][:size]); err != nil {
			return value.Cell{}, err
		}
	}
	return value.NewCollection(im.rt, t, from.Len(), cells), nil
}

// entries adds a map's keys in sorted order, since Go's own differs from run to run.
func (im importer) entries(from reflect.Value, t *types.Type) (value.Cell, error) {
	var entries [][]value.Cell
	size := t.Key().Cells()
	for key, held := range from.Seq2() {
		entry := make([]value.Cell, size+t.Elem().Cells())
		if err := cmp.Or(im.copy(key, t.Key(), entry[:size]), im.copy(held, t.Elem(), entry[size:])); err != nil {
			return value.Cell{}, err
		}
		entries = append(entries, entry)
	}
	slices.SortFunc(entries, func(a, b []value.Cell) int {
		if key := t.Key(); key.IsNumber() || key == types.String || key == types.Rune {
			return im.rt.SortOrder(key, a[0], b[0])
		}
		return cmp.Compare(im.rt.Describe(t.Key(), a[:size]), im.rt.Describe(t.Key(), b[:size]))
	})
	made := value.NewCollection(im.rt, t, len(entries), slices.Concat(entries...))
	if value.Len(t, made) < len(entries) {
		return value.Cell{}, fmt.Errorf("two keys of the `%s` are equal as `%s`", from.Type(), t.Key())
	}
	return made, nil
}
