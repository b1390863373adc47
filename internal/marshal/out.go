package marshal

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// ToGo copies a DOIR value into a zero Go value whose type Fits it. Like a built-in, it panics with a fault at a bad pointer.
func ToGo(rt *value.Runtime, t *types.Type, cells []value.Cell, to reflect.Value) error {
	if t.Kind() == types.KindInt && to.CanInt() || t.Kind() == types.KindFloat && to.CanFloat() {
		exporter{}.scalar(to, t, cells[0])
		return nil
	} else if t == types.String && to.Kind() == reflect.String {
		to.SetString(textToGo(rt, cells[0]))
		return nil
	}
	var made uint64
	return exporter{rt: rt, made: &made}.copy(to, t, cells)
}

// textToGo copies a string, since what the host keeps must not count as the run's memory.
func textToGo(rt *value.Runtime, c value.Cell) string {
	rt.Work(len(c.Text()))
	return strings.Clone(c.Text())
}

type exporter struct {
	rt    *value.Runtime
	depth int
	// made counts the bytes of the copy.
	made *uint64
}

// charge holds the copy to the memory limit by itself: it is the host's, but may be far larger than a value whose parts are shared.
func (e exporter) charge(count int, size uintptr) {
	bytes := uint64(count) * uint64(size)
	e.rt.Work(int(bytes))
	*e.made += bytes
	e.rt.CheckSize(*e.made)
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
	switch kind := t.Kind(); {
	case kind == types.KindUnion:
		member, held := value.Held(t, cells)
		return e.copy(to, member, held)
	case t == types.Void, kind == types.KindPointer && cells[0].Object() == nil:
	case kind == types.KindPointer && !(t.IsBytes() && to.Kind() != reflect.Pointer):
		if to.Kind() == reflect.Pointer {
			e.charge(1, to.Type().Elem().Size())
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
		e.charge(1, natural(t).Size())
		held := reflect.New(natural(t)).Elem()
		defer to.Set(held)
		return e.copy(held, t, cells)
	case kind == types.KindStruct:
		return e.members(to, t, cells)
	case kind == types.KindMap:
		return e.entries(to, t, cells[0])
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
		e.charge(to.Len(), 1)
	case t == types.String:
		e.charge(len(c.Text()), 1)
		to.SetString(strings.Clone(c.Text()))
	case to.Kind() == reflect.Bool:
		to.SetBool(c.Word != 0)
	case to.CanFloat():
		to.SetFloat(c.Float())
	case to.CanInt():
		to.SetInt(c.Int())
	case to.CanUint():
		to.SetUint(c.Word)
	default:
		e.charge(value.BigInt(t, c).BitLen()/8, 1)
		to.Set(reflect.ValueOf(new(big.Int).Set(value.BigInt(t, c))))
	}
}

// smallestMap is the entries that any Go map has room for.
const smallestMap = 8

func (e exporter) members(to reflect.Value, t *types.Type, cells []value.Cell) error {
	if to.Kind() == reflect.Map {
		e.charge(max(len(t.Fields()), smallestMap), 2*anyType.Size())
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
	g, length := to.Type(), value.Len(t, c)
	e.charge(length, g.Elem().Size())
	to.Set(reflect.MakeSlice(g, length, length))
	if liesAlike(g, t) {
		copy(bytesOf(to), value.ListsOf(t.Elem()).Bytes(c))
		return nil
	}
	if t.Kind() == types.KindList {
		return e.elements(to, t.Elem(), c)
	}
	i := 0
	for item := range value.Items(t, c) {
		if err := e.copy(to.Index(i), t.Elem(), item); err != nil {
			return err
		}
		i++
	}
	return nil
}

// elements fills a slice from a list of the same length.
func (e exporter) elements(to reflect.Value, elem *types.Type, list value.Cell) error {
	lists, item := value.ListsOf(elem), make([]value.Cell, elem.Cells())
	if boxes, ok := reflect.TypeAssert[[]any](to); ok && elem == types.U8 {
		for i, b := range list.Bytes() {
			boxes[i] = uint64(b)
		}
		return nil
	} else if ok && value.Packed(elem) {
		for i := range boxes {
			lists.Get(list, i, item)
			boxes[i], _ = QuickToGo(elem, item)
		}
		return nil
	}
	for i := range to.Len() {
		lists.Get(list, i, item)
		if err := e.copy(to.Index(i), elem, item); err != nil {
			return err
		}
	}
	return nil
}

func (e exporter) entries(to reflect.Value, t *types.Type, c value.Cell) error {
	g, size := to.Type(), t.Key().Cells()
	e.charge(max(value.Len(t, c), smallestMap), g.Key().Size()+g.Elem().Size())
	to.Set(reflect.MakeMap(g))
	for item := range value.Items(t, c) {
		key, held := reflect.New(g.Key()).Elem(), reflect.New(g.Elem()).Elem()
		if err := e.copy(key, t.Key(), item[:size]); err != nil {
			return err
		}
		if err := e.copy(held, t.Elem(), item[size:]); err != nil {
			return err
		}
		if !key.Comparable() {
			return fmt.Errorf("a `%s` cannot be the key of a Go map", t.Key())
		}
		before := to.Len()
		if to.SetMapIndex(key, held); to.Len() == before {
			return fmt.Errorf("two keys of the `%s` are equal in Go, as %v", t, key)
		}
	}
	return nil
}
