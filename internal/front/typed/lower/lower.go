// Package lower turns a checked program of the typed language into DOIR's syntax tree.
//
// Each expression adds bindings to the block that is being built, and gives the register that holds
// its value. What depends on a type, such as `==` or ToString, is a function that is generated the first
// time it is needed. What does not is DOIR text, in runtime/. docs/typed-lowering.md shows each construct.
package lower

import (
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
	"doir/internal/rt/shape"
)

type lowerer struct {
	// body is the function that is being lowered.
	body
	program *tree.Program
	names   names
	// at is the text that new bindings stand for.
	at source.Span

	types, functions []*syntax.Binding
	layouts          layouts
	functionNames    map[*tree.Func]string
	helpers          map[helperKey]string
	// pending holds the generated functions that are named, but not yet written.
	pending   []func()
	registers []Register
	written   shapeTable
	// tracing is nil unless the program is to be traced.
	tracing *syntax.Tracing
	// specialises says that some function has a `comptime` parameter.
	specialises bool
	// generics is those functions, once they are lowered.
	generics []*syntax.Binding

	thrown thrownSet
	// carriers holds the struct in which each other type is thrown.
	carriers map[*tree.Type]*tree.Type
	// anyThrown is the sum of all that is thrown and of fault, once a `finally` has needed it.
	anyThrown *tree.Type
	// fault stands for DOIR's struct of that name, so that what a `try` gives is a sum like any other.
	fault *tree.Type

	// These keep what takes time for each member of a sum.
	overlaps    map[[2]*tree.Type]overlap
	arrivals    map[*tree.Type]arrivals
	packedTypes map[*tree.Type]*tree.Type
	budget
}

// Register is where a variable that is never assigned has its value, or else where an Expr that computes one does.
type Register struct {
	Var  *tree.Var
	Expr tree.Expr
	Name *syntax.Name
}

// Names says what the parts of a program became.
type Names struct {
	Registers []Register
	// Functions has the lowered name of each function and method, by the name that its author would call it.
	Functions map[string]string
	// Carriers holds the names of the structs in which other values are thrown, as their member CarriedMember.
	Carriers map[string]bool
}

// CarriedMember is the member of a carrier that holds the thrown value.
const CarriedMember = boxMember

// Program lowers a program that has no errors.
// The prelude must include Runtime's functions. If the program is too large, it logs that and gives nil.
func Program(program *tree.Program, prelude *syntax.File, trace bool, log *diag.Log) (*syntax.File, Names) {
	l := &lowerer{
		program: program, names: newNames(prelude), layouts: newLayouts(),
		functionNames: map[*tree.Func]string{}, helpers: map[helperKey]string{}, budget: budgetFor(program),
		thrown: thrownTypes(program), carriers: map[*tree.Type]*tree.Type{}, fault: program.Types.Named(tree.KindStruct),
	}
	l.written.of = map[*tree.Type]*shape.Shape{}
	if trace {
		l.tracing = &syntax.Tracing{Functions: map[*syntax.Binding]syntax.TracedFunction{}, Lines: map[*syntax.Binding]syntax.TracedLine{}}
	}
	l.fault.Struct = &tree.Struct{Decl: tree.Decl{Name: "fault"}, Type: l.fault}
	l.specialises = slices.ContainsFunc(program.Funcs, (*tree.Func).Specialised)
	l.nameDeclarations()
	if program.Main == nil {
		l.declareLibraryTypes()
	}
	for _, f := range program.Funcs {
		if l.hasRoom() {
			l.function(f)
		}
	}
	for i := 0; i < len(l.pending) && l.hasRoom(); i++ {
		l.pending[i]()
	}
	if !l.hasRoom() {
		log.Add(l.refusal())
		return nil, Names{}
	}
	if program.Main == nil {
		l.makeGenericsPrintable(prelude.Bindings)
	}
	return &syntax.File{Symbols: prelude.Symbols, Bindings: slices.Concat(l.types, l.functions), Tracing: l.tracing}, l.namesGiven()
}

func (l *lowerer) namesGiven() Names {
	names := Names{Registers: l.registers, Functions: map[string]string{}, Carriers: map[string]bool{}}
	for f, lowered := range l.functionNames {
		switch f.Kind {
		case tree.Declared:
			names.Functions[f.Name] = lowered
		case tree.Method:
			names.Functions[f.Receiver.Name+"."+f.Name] = lowered
		}
	}
	for _, carrier := range l.carriers {
		names.Carriers[l.layouts.structNames[carrier.Struct]] = true
	}
	return names
}

// declareLibraryTypes declares the types that no function uses, too.
func (l *lowerer) declareLibraryTypes() {
	for _, s := range l.program.Structs[tree.ErrorKinds:] {
		l.at = s.NameAt
		l.typeOf(s.Type)
	}
}
