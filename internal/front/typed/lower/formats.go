package lower

import (
	"bytes"
	"slices"

	"doir/internal/front/typed/tree"
	"doir/internal/rt/format"
)

// formatted lowers Printf, Sprintf or LispFormat to a run-time function, or to its twin that takes shapes.
func (l *lowerer) formatted(callee string, e *tree.CallBuiltin, args []operand) operand {
	var types []*tree.Type
	for i, arg := range e.Args[1:] {
		// An `i1` would print as a digit.
		if types = append(types, arg.Type()); arg.Type() == tree.Bool {
			args[i+1] = l.bindTo(l.fresh("truth"), l.global("bool"), args[i+1])
		}
	}
	if needsShapes(e, types) {
		callee, args = callee+"_as", slices.Insert(args, 0, l.bind("shapes", tree.String, l.quoted(l.shapesOf(types...))))
	}
	return l.call("text", callee, args...)
}

// needsShapes reports whether a format might show something that lowering changes.
func needsShapes(e *tree.CallBuiltin, types []*tree.Type) bool {
	if e.Builtin == tree.LispFormat {
		return slices.ContainsFunc(types, func(t *tree.Type) bool { return !readsTheSameInLisp(t) })
	}
	if literal, ok := e.Args[0].(*tree.TextLit); ok {
		return bytes.ContainsAny(format.VerbLetters(literal.Value), "?T")
	}
	return len(types) > 0
}

func readsTheSameInLisp(t *tree.Type) bool {
	switch t.Kind {
	case tree.KindBool, tree.KindInt, tree.KindFloat, tree.KindByte, tree.KindRune, tree.KindString:
		return true
	case tree.KindList, tree.KindSet:
		return t.Elem != tree.Bool && readsTheSameInLisp(t.Elem)
	}
	return false
}
