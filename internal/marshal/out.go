package marshal

import (
	"fmt"
	"math/big"
	"reflect"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// ToGo copies a DOIR value into a Go type that Fits it. Like a built-in, it panics with a fault at a bad pointer.
func ToGo(rt *value.Runtime, t *types.Type, cells []value.Cell, g reflect.Type) (reflect.Value, error) {
	to := reflect.New(g).Elem()
	return to, exporter{rt: rt}.copy(to, t, cells)
}

type exporter struct {
	rt    *value.Runtime
	depth int
}

// natural gives the Go type that an `any` gets for a DOIR type, or nil if there is none.
func natural(t *types.Type) reflect.Type {
	switch kind := t.Kind(); {
	case t == types.Bool || t == types.I1:
		return reflect.TypeFor[bool]()
	case t.IsWide():
		return bigType
	case kind == types.KindInt && t.Signed():
		return reflect.TypeFor[int64]()
	case kind == types.KindInt:
		return reflect.TypeFor[uint64]()
	case kind == types.KindFloat:
		return reflect.TypeFor[float64]()
	case t == types.Rune:
		return reflect.TypeFor[rune]()
	case t == types.String || t.IsBytes():
		return reflect.TypeFor[string]()
	case kind == types.KindList || kind == types.KindSet:
		return reflect.TypeFor[[]any]()
	case kind == types.KindMap && t.Key() != types.String:
		return reflect.TypeFor[map[any]any]()
	case kind == types.KindMap || kind == types.KindStruct:
		return reflect.TypeFor[map[string]any]()
	}
	return nil
}

func (e exporter) copy(to reflect.Value, t *types.Type, cells []value.Cell) error {
	if e.depth++; e.depth > deepest {
		return errTooDeep
	}
	e.rt.Reserve(1, uint64(to.Type().Size()))
	switch kind := t.Kind(); {
	case kind == types.KindUnion:
		member, held := value.Held(t, cells)
		return e.copy(to, member, held)
	case t == types.Void, kind == types.KindPointer && cells[0].Object() == nil:
	case kind == types.KindPointer && !(t.IsBytes() && to.Kind() != reflect.Pointer):
		if to.Kind() == reflect.Pointer {
			to.Set(reflect.New(to.Type().Elem()))
			to = to.Elem()
		}
		loaded := make([]value.Cell, t.Elem().Cells())
		e.rt.Load(cells[0], t.Elem(), loaded)
		return e.copy(to, t.Elem(), loaded)
	case to.Kind() == reflect.Interface:
		if natural(t) == nil {
			return fmt.Errorf("a `%s` has no form in Go", t)
		}
		held := reflect.New(natural(t)).Elem()
		defer to.Set(held)
		return e.copy(held, t, cells)
	case kind == types.KindStruct:
		return e.members(to, t, cells)
	case t.IsCollection():
		return e.items(to, t, cells[0])
	default:
		e.scalar(to, t, cells[0])
	}
	return nil
}

func (e exporter) scalar(to reflect.Value, t *types.Type, c value.Cell) {
	switch {
	case t.IsBytes():
		to.SetString(e.rt.BytesText(c))
	case t == types.String:
		to.SetString(c.Text())
	case to.Kind() == reflect.Bool:
		to.SetBool(c.Word != 0)
	case to.CanFloat():
		to.SetFloat(c.Float())
	case to.CanInt():
		to.SetInt(c.Int())
	case to.CanUint():
		to.SetUint(c.Word)
	default:
		to.Set(reflect.ValueOf(new(big.Int).Set(value.BigInt(t, c))))
	}
}

func (e exporter) members(to reflect.Value, t *types.Type, cells []value.Cell) error {
	if to.Kind() == reflect.Map {
		to.Set(reflect.MakeMap(to.Type()))
	}
	for _, field := range t.Fields() {
		var member reflect.Value
		if to.Kind() == reflect.Map {
			member = reflect.New(anyType).Elem()
		} else if found, err := memberOf(to.Type(), field); err == nil {
			member = to.FieldByIndex(found.Index)
		}
		if err := e.copy(member, field.Type, value.Member(field, cells)); err != nil {
			return err
		}
		if to.Kind() == reflect.Map {
			to.SetMapIndex(reflect.ValueOf(field.Name), member)
		}
	}
	return nil
}

func (e exporter) items(to reflect.Value, t *types.Type, c value.Cell) error {
	g, size := to.Type(), t.Key().Cells()
	if to.Kind() == reflect.Slice {
		to.Set(reflect.MakeSlice(g, 0, value.Len(t, c)))
	} else {
		to.Set(reflect.MakeMap(g))
	}
	for item := range value.Items(t, c) {
		held := reflect.New(g.Elem()).Elem()
		if err := e.copy(held, t.Elem(), item[len(item)-t.Elem().Cells():]); err != nil {
			return err
		}
		if to.Kind() == reflect.Slice {
			to.Set(reflect.Append(to, held))
			continue
		}
		key := reflect.New(g.Key()).Elem()
		if err := e.copy(key, t.Key(), item[:size]); err != nil {
			return err
		}
		if !key.Comparable() {
			return fmt.Errorf("a `%s` cannot be the key of a Go map", t.Key())
		}
		to.SetMapIndex(key, held)
	}
	return nil
}
