package image

import (
	"slices"

	"doir/internal/rt/types"
)

// given are the types that every program has already.
var given = []*types.Type{
	types.Never, types.Void, types.Bool, types.Rune, types.String, types.Stream, types.Meta, types.Block, types.Identifier,
	types.F16, types.F32, types.F64, types.Fault,
}

// Type gives the index that a type will have among the Types that are read.
func (w *Writer) Type(t *types.Type) int {
	if w.typeNumbers == nil {
		w.typeNumbers, w.types = map[*types.Type]int{}, slices.Clone(given)
		for i, t := range given {
			w.typeNumbers[t] = i
		}
	}
	number, found := w.typeNumbers[t]
	if !found {
		number = len(w.types)
		w.typeNumbers[t], w.types = number, append(w.types, t)
	}
	return number
}

// writeTypes writes the oldest first. So parts come before what they make up, and unions order their members as they do now.
func (w *Writer) writeTypes(out *Out) {
	w.Type(types.Void)
	for i := len(given); i < len(w.types); i++ {
		for _, part := range partsOf(w.types[i]) {
			w.Type(part)
		}
	}
	out.Int(len(w.types))
	for _, t := range slices.SortedFunc(slices.Values(w.types[len(given):]), types.CompareAges) {
		out.Int(w.Type(t))
		out.Int(int(t.Kind()))
		parts := partsOf(t)
		out.Int(len(parts))
		for _, part := range parts {
			out.Int(w.Type(part))
		}
		switch t.Kind() {
		case types.KindInt:
			out.Int(t.Bits())
			out.Bool(t == types.Int(t.Bits(), true))
		case types.KindStruct:
			out.Text(t.FirstName())
			out.Text(t.Name())
			for _, field := range t.Fields() {
				out.Text(field.Name)
			}
		}
	}
}

func partsOf(t *types.Type) (parts []*types.Type) {
	if t.Kind() != types.KindStruct {
		return t.Parts()
	}
	for _, field := range t.Fields() {
		parts = append(parts, field.Type)
	}
	return parts
}

func (r *reader) readTypes() {
	r.Types = make([]*types.Type, r.Int())
	for range len(r.Types) - copy(r.Types, given) {
		number, kind, parts := r.Int(), types.Kind(r.Int()), make([]int, r.Int())
		for i := range parts {
			parts[i] = r.Int()
		}
		r.Types[number] = r.makeType(kind, parts)
	}
}

func (r *reader) makeType(kind types.Kind, numbers []int) *types.Type {
	parts := make([]*types.Type, len(numbers))
	for i, number := range numbers {
		parts[i] = r.Types[number]
	}
	switch kind {
	case types.KindInt:
		return types.Int(r.Int(), r.Bool())
	case types.KindPointer:
		return types.Pointer(parts[0])
	case types.KindList:
		return types.List(parts[0])
	case types.KindSet:
		return types.Set(parts[0])
	case types.KindMap:
		return types.Map(parts[0], parts[1])
	case types.KindFunc:
		return types.Func(parts[0], parts[1:]...)
	case types.KindUnion:
		return types.Union(parts...)
	}
	return r.makeStruct(numbers)
}

// makeStruct leaves the members' types for later, since they may be younger.
func (r *reader) makeStruct(numbers []int) *types.Type {
	firstName, name, fields := r.Text(), r.Text(), make([]types.Field, len(numbers))
	for i := range fields {
		fields[i].Name = r.Text()
	}
	t := types.Struct(firstName, func() []types.Field {
		for i, number := range numbers {
			fields[i].Type = r.Types[number]
		}
		return fields
	})
	t.Rename(name)
	return t
}

func (r *reader) nextType() *types.Type { return r.Types[r.Int()] }
