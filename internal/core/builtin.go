package core

import (
	"sync"

	"doir/internal/base/source"
	"doir/internal/front/constant"
	"doir/internal/rt/lib"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Builtin declares a built-in function, for the checker, the folder, the back ends and the manual.
type Builtin struct {
	Name string
	// Signature is written as ParseSignature reads it: "T(T a, T b)".
	Signature string
	// Doc is one line.
	Doc string
	// Form is set for a built-in that the checker expands itself. Its Signature is then only for people.
	Form Form
	// GivesWay marks a name that is newer than the first release. Where a program could mean something of its own by it,
	// such as `b(a)` by `a.b`, it does.
	GivesWay bool
	// Op is that of the node for a call.
	Op Op
	// Where restricts the signature's T.
	Where Class
	// Effects is the most that a call can do. Refine, if set, gives what one call can do.
	Effects Effects
	Refine  func(call *Node) Effects
	// NamesTypes says that a call may print the names of its arguments' types.
	NamesTypes bool
	// Prints says that a call builds a text of any length, so that it may meet a limit even if it cannot fault.
	Prints bool
	// Traces marks a line of `--trace`. It does not keep a call before it from being a tail call, and is then not written.
	Traces bool
	// Check, if set, looks at a call whose arguments fit the signature.
	Check func(call *Node, checker Checker)
	// CheckedString, if set, gives a string argument that Check looks at when it is known,
	// and whether Check might then refuse the call or warn.
	CheckedString func(call *Node) (arg int, may bool)
	// ReadsThroughPointer, if set, tells for which `auto` arguments a pointer does the same as the value
	// that it points to, as long as that is no pointer and holds no struct.
	ReadsThroughPointer func(call *Node) func(arg int) bool
	// Exact, if set, works on arguments that are all untyped numbers.
	// It returns constant.ErrFault where the call would fault.
	Exact func(args []constant.Value) (constant.Value, error)
	// Hosted is the implementation of an embedding program's function. All others are in rt/lib.
	Hosted *value.Native

	parseOnce sync.Once
	parsed    *Signature
}

// Parsed gives the signature of a built-in that has no Form.
func (b *Builtin) Parsed() *Signature {
	b.parseOnce.Do(func() { b.parsed = ParseSignature(b.Signature) })
	return b.parsed
}

// Bind gives the implementation for one call. There is none for a Form, or for an Op that a back end does itself on every type.
func (b *Builtin) Bind(call *Node) value.Native {
	if b.Hosted != nil {
		return *b.Hosted
	}
	return lib.Bind(b.Name, TypesOf(call))
}

// TypesOf gives all that the run-time library needs to know of a call.
func TypesOf(call *Node) lib.Call {
	args := make([]*types.Type, len(call.Args))
	for i, arg := range call.Args {
		args[i] = arg.Type
	}
	return lib.Call{Args: args, Result: call.Type}
}

// Checker is what a Builtin's Check may ask for.
type Checker interface {
	// Known tries to work out an argument at compile time. If it can, the argument becomes a constant.
	Known(arg int) bool
	// Span gives where an argument is written.
	Span(arg int) source.Span
	// Error reports a mistake in the call. Help may be empty.
	Error(at source.Span, message, help string)
	// Warn reports something that is allowed, but probably not meant.
	Warn(at source.Span, message string)
	// Convert gives an argument another type, or reports that it cannot have it.
	Convert(arg int, to *types.Type) bool
	// InLiteral gives where some bytes of a known string are written, or false if it is not a literal.
	InLiteral(arg, start, end int) (source.Span, bool)
}

// Form names a built-in that is not an ordinary call.
type Form uint8

// The forms.
const (
	NoForm Form = iota
	FormReturn
	FormReturnCall
	FormYield
	FormYieldTo
	FormLoop
	FormSwitch
	FormTry
	FormUnquote
	FormReplace
	FormBind
	FormTypeOf
	FormPackSize
	FormPackGet
	FormMemberByName
	FormMemberByIndex
	FormMemberDefault
	FormDataAlloc
	FormDataAllocArray
	FormCompileError
	FormImport
	FormCompileFile
	FormCompileOption
)

// Class is a family of types that a built-in accepts.
type Class uint8

// The classes.
const (
	AnyType Class = iota
	Numbers
	Floats
	// Bits is the integers, with bool taken as i1.
	Bits
	// Ordered is numbers, runes, strings and lists of those.
	Ordered
	// Castable is numbers and runes, with bool taken as i1.
	Castable
	Unions
)

// Has reports whether a type is in the class.
func (c Class) Has(t *types.Type) bool {
	switch c {
	case Numbers:
		return t.IsNumber()
	case Floats:
		return t.Kind() == types.KindFloat
	case Bits:
		return t.Kind() == types.KindInt
	case Ordered:
		return t.IsNumber() || t == types.Rune || t == types.String || t.Kind() == types.KindList && c.Has(t.Elem())
	case Castable:
		return t.IsNumber() || t == types.Rune
	case Unions:
		return t.Kind() == types.KindUnion
	}
	return true
}

func (c Class) String() string {
	return [...]string{
		"any value", "numbers", "floats", "integers", "numbers, runes, strings and lists of those", "numbers and runes", "a union",
	}[c]
}
