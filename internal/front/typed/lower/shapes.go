package lower

import (
	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
	"doir/internal/rt/shape"
)

// shapeTable holds what lets the run-time library show a value as it was written.
type shapeTable struct {
	of      map[*tree.Type]*shape.Shape
	encoded map[string]string
}

// shapesOf encodes the shapes of some values.
func (l *lowerer) shapesOf(types ...*tree.Type) string {
	return tree.Remember(&l.written.encoded, tree.Key(types), func() string {
		values := &shape.Shape{Kind: shape.Values}
		for _, t := range types {
			values.Parts = append(values.Parts, shape.Part{Label: t.String(), Shape: l.writtenShape(t)})
		}
		return shape.Encode(values)
	})
}

func (l *lowerer) writtenShape(t *tree.Type) *shape.Shape {
	if s := l.written.of[t]; s != nil {
		return s
	}
	// It is entered first, since a struct may lead back to itself.
	s := &shape.Shape{}
	l.written.of[t] = s
	fill := func(kind shape.Kind, parts ...*tree.Type) {
		s.Kind = kind
		for _, part := range parts {
			s.Parts = append(s.Parts, shape.Part{Shape: l.writtenShape(part)})
		}
	}
	switch t.Kind {
	case tree.KindVoid, tree.KindNil:
		fill(shape.Nil)
	case tree.KindBool:
		fill(shape.Bool)
	case tree.KindBytes:
		fill(shape.Bytes)
	case tree.KindList:
		fill(shape.List, t.Elem)
	case tree.KindSet:
		fill(shape.Set, t.Elem)
	case tree.KindMap:
		fill(shape.Map, t.Key, t.Elem)
	case tree.KindFunc:
		s.Name = t.String()
		fill(shape.Func, t.Parts...)
		fill(shape.Func, t.Result)
	case tree.KindTuple:
		s.Lowered = l.nameOf(l.typeOf(t))
		fill(shape.Tuple, t.Parts...)
	case tree.KindEnum:
		s.Kind, s.Name = shape.Enum, t.Enum.Name
		for _, variant := range t.Enum.Variants {
			s.Parts = append(s.Parts, shape.Part{Label: variant.Name})
		}
	case tree.KindStruct:
		s.Kind, s.Name, s.Lowered = shape.Struct, t.Struct.Name, l.layouts.structNames[t.Struct]
		for _, field := range t.Struct.Fields {
			s.Parts = append(s.Parts, shape.Part{Label: field.Name, Shape: l.writtenShape(field.Type)})
		}
	case tree.KindInterface, tree.KindUnion:
		l.fillSum(s, t)
	default:
		fill(shape.Kind(primitiveNames[t.Kind]))
	}
	return s
}

func (l *lowerer) fillSum(s *shape.Shape, sum *tree.Type) {
	if s.Kind = shape.Union; sum.MemberCount() == 0 {
		s.Kind = shape.Nil
	}
	for _, member := range sum.Members() {
		held := l.writtenShape(member)
		if l.isBoxed(sum, member) {
			held = &shape.Shape{Kind: shape.Box, Lowered: l.nameOf(l.heldType(sum, member)), Parts: []shape.Part{{Shape: held}}}
		}
		s.Parts = append(s.Parts, shape.Part{Shape: held})
	}
}

func (l *lowerer) nameOf(declared syntax.Expr) string {
	return l.names.symbols.Text(declared.(*syntax.Name).Symbol)
}
