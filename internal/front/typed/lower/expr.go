package lower

import (
	"fmt"
	"strconv"
	"strings"

	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// expr gives the register that holds an expression's value.
func (l *lowerer) expr(e tree.Expr) operand {
	defer l.place(l.place(e.Span()))
	if literal := l.literal(e); literal != nil {
		return l.bind(constantName(e), e.Type(), literal)
	}
	result := l.compute(e)
	_, isVariable := e.(*tree.VarRef)
	if register, ok := result.(*syntax.Name); ok && !isVariable {
		l.registers = append(l.registers, Register{Expr: e, Name: register})
	}
	return result
}

func (l *lowerer) compute(e tree.Expr) operand {
	switch e := e.(type) {
	case *tree.NilLit:
		return l.nothing()
	case *tree.TupleLit:
		return l.bind("tuple", e.T, l.aggregate(l.items(e.Elems)...))
	case *tree.ListLit:
		return l.bind("items", e.T, l.aggregate(l.items(e.Elems)...))
	case *tree.SetLit:
		return l.bind("members", e.T, l.aggregate(l.items(e.Elems)...))
	case *tree.MapLit:
		return l.asOneStep("entries", func() operand { return l.mapLiteral(e) })
	case *tree.VarRef:
		return l.variable(e.Var)
	case *tree.FuncRef:
		return l.bind("function", e.T, l.global(l.functionNames[e.Func]))
	case *tree.FieldRef:
		return l.field(l.expr(e.X), e.Field)
	case *tree.SharedField:
		return l.sharedField(e)
	case *tree.TupleElem:
		return l.item(l.expr(e.X), e.Index)
	case *tree.Index:
		return l.index(e.X.Type(), l.expr(e.X), l.expr(e.Index))
	case *tree.Slice:
		return l.call("part", family(e.X.Type())+".slice", l.expr(e.X), l.expr(e.Low), l.expr(e.High))
	case *tree.Unary:
		return l.operate(e.Op, l.expr(e.X))
	case *tree.Binary:
		return l.binary(e)
	case *tree.IsNil:
		return l.isNil(e, e.Negated)
	case *tree.Conditional:
		return l.choose("chosen", e.T, l.expr(e.Cond), l.later(e.Then), l.later(e.Else))
	case *tree.Call:
		return l.call(resultName(e.Func.Name), l.functionNames[e.Func], l.arguments(e.Arguments, e.Func.Params)...)
	case *tree.CallValue:
		callee := l.expr(e.Callee).(*syntax.Name)
		return l.bindTo(l.fresh("result"), nil, &syntax.Call{At: l.at, Callee: *callee, Args: l.exprs(e.Args)})
	case *tree.New:
		return l.asOneStep("new_"+e.Struct.Name, func() operand { return l.construct(e.Struct, l.arguments(e.Arguments, nil)...) })
	case *tree.CallBuiltin:
		return l.builtin(e)
	case *tree.Widen:
		return l.exprAs(e.X, e.T)
	case *tree.Narrow:
		return l.exprAs(e.X, e.T)
	case *tree.LineOrEmpty:
		return l.orElse("line", l.expr(e.X), tree.String, func() operand { return l.text("") })
	}
	panic(fmt.Sprintf("cannot lower %T", e))
}

// later lowers an expression in whichever block asks for it.
func (l *lowerer) later(e tree.Expr) func() operand { return func() operand { return l.expr(e) } }

func (l *lowerer) exprs(list []tree.Expr) []operand {
	values := make([]operand, len(list))
	for i, e := range list {
		values[i] = l.expr(e)
	}
	return values
}

// arguments lowers the arguments of a function with some parameters, or of a struct with none.
func (l *lowerer) arguments(call tree.Arguments, params []*tree.Var) []operand {
	values := make([]operand, len(call.Args))
	for i := range values {
		if call.Order != nil {
			i = call.Order[i]
		}
		if params != nil && params[i].Comptime {
			values[i] = l.knownArgument(call.Args[i])
		} else {
			values[i] = l.expr(call.Args[i])
		}
	}
	return values
}

// literal gives the constant that an expression is, or nil.
func (l *lowerer) literal(e tree.Expr) syntax.Expr {
	switch e := e.(type) {
	case *tree.IntLit:
		return l.number(e.Value)
	case *tree.FloatLit:
		return &syntax.Literal{At: l.at, Kind: syntax.Number, Text: strconv.FormatFloat(e.Value, 'e', -1, 64)}
	case *tree.BoolLit:
		return l.number(bit(e.Value))
	case *tree.EnumLit:
		return l.number(int64(e.Variant.Index))
	case *tree.TextLit:
		if e.T == tree.String {
			return l.quoted(e.Value)
		}
		bytes := make([]syntax.Expr, len(e.Value))
		for i := range bytes {
			bytes[i] = l.number(int64(e.Value[i]))
		}
		return l.aggregate(bytes...)
	}
	return nil
}

func constantName(e tree.Expr) string {
	switch e := e.(type) {
	case *tree.EnumLit:
		return variantName(e.Variant)
	case *tree.BoolLit:
		return strconv.FormatBool(e.Value) + "_value"
	}
	if e.Type() == tree.Bytes {
		return "bytes"
	}
	return unnamed
}

func variantName(v *tree.Variant) string { return v.Owner.Name + "_" + v.Name }

func resultName(function string) string { return strings.ToLower(function) + "_result" }

// items gives the elements of an aggregate, where a constant needs no register.
func (l *lowerer) items(elems []tree.Expr) []syntax.Expr {
	items := make([]syntax.Expr, len(elems))
	for i, e := range elems {
		if items[i] = l.literal(e); items[i] == nil {
			items[i] = l.expr(e)
		}
	}
	return items
}

func (l *lowerer) mapLiteral(e *tree.MapLit) operand {
	entries := l.bind("entries", e.T, l.aggregate())
	for i, key := range e.Keys {
		l.do("map.set", entries, l.expr(key), l.expr(e.Values[i]))
	}
	return entries
}

func (l *lowerer) construct(s *tree.Struct, fields ...operand) operand {
	pointee := l.typeOf(s.Type).(*syntax.Pointer).Elem
	object := l.call("new_"+s.Name, "heap.alloc", pointee)
	if len(fields) > 0 {
		l.do("store", object, l.bindTo(l.fresh("fields"), pointee, l.aggregate(fields...)))
	}
	return object
}

// family gives the first part of the names of DOIR's built-ins for text or a collection.
func family(t *tree.Type) string {
	switch t.Kind {
	case tree.KindString:
		return "string"
	case tree.KindMap:
		return "map"
	case tree.KindSet:
		return "set"
	}
	return "list"
}

func (l *lowerer) index(t *tree.Type, collection, index operand) operand {
	if t == tree.String {
		return l.call("character", "string.at", collection, index)
	}
	return l.call("item", family(t)+".get", collection, index)
}

// operation is a call of one DOIR function, and a name for its result.
type operation struct{ callee, result string }

var operators = [...]operation{
	tree.Lt: {"less", "is_less"}, tree.Le: {"less_equal", "at_most"},
	tree.Gt: {"greater", "is_greater"}, tree.Ge: {"greater_equal", "at_least"},
	tree.BitOr: {"or", "bits"}, tree.BitXor: {"xor", "bits"}, tree.BitAnd: {"and", "bits"},
	tree.Shl: {"shift.left", "shifted"}, tree.Shr: {"shift.right", "shifted"},
	tree.Plus: {"add", "sum"}, tree.Minus: {"subtract", "difference"}, tree.Mul: {"multiply", "product"},
	tree.Div: {"divide", "quotient"}, tree.Rem: {"remainder", "rest"},
	tree.Neg: {"negate", "negated"}, tree.Not: {"not", "opposite"}, tree.Complement: {"not", "complement"},
}

func (l *lowerer) operate(op tree.Op, operands ...operand) operand {
	return l.call(operators[op].result, operators[op].callee, operands...)
}

func (l *lowerer) binary(e *tree.Binary) operand {
	x := l.expr(e.X)
	switch e.Op {
	case tree.And:
		return l.choose("both", tree.Bool, x, l.later(e.Y), func() operand { return l.truth(false) })
	case tree.Or:
		return l.choose("either", tree.Bool, x, func() operand { return l.truth(true) }, l.later(e.Y))
	case tree.Eq:
		return l.equal(e.X.Type(), x, l.expr(e.Y))
	case tree.Ne:
		return l.unequal(e.X.Type(), x, l.expr(e.Y))
	}
	return l.operate(e.Op, x, l.expr(e.Y))
}

func (l *lowerer) isNil(e *tree.IsNil, negated bool) operand {
	value, t := l.loosely(e.X)
	isNil := l.holds(value, t, tree.Nil)
	if negated {
		return l.call("is_present", "not", isNil)
	}
	return isNil
}

// test branches on a condition. A negation costs nothing: it swaps the branches.
func (l *lowerer) test(condition tree.Expr, then, otherwise func()) {
	if negation, ok := condition.(*tree.Unary); ok {
		l.test(negation.X, otherwise, then)
	} else if comparison, ok := condition.(*tree.IsNil); ok && comparison.Negated {
		l.when(l.isNil(comparison, false), otherwise, then)
	} else {
		l.when(l.expr(condition), then, otherwise)
	}
}
