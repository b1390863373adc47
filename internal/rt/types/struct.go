package types

// Field is one member of a struct.
type Field struct {
	Name string
	Type *Type
	// Cell is where the member starts, counted in the cells of the struct's value.
	Cell int
}

type structure struct {
	// firstName orders union members, which a later Rename must not disturb.
	firstName string
	resolve   func() []Field
	resolving bool
	fields    []Field
	layout    layout
}

// Struct makes a struct that is distinct from all others. Its members are asked for
// when they are first needed, so that they may point to the struct itself.
func Struct(name string, resolve func() []Field) *Type {
	t := basic(KindStruct, name)
	t.structure = &structure{firstName: name, resolve: resolve}
	return t
}

// Fault is the struct that `try` gives for a failure of the library.
var Fault = func() *Type {
	t := Struct("fault", func() []Field {
		return []Field{{Name: "kind", Type: String}, {Name: "message", Type: String}, {Name: "place", Type: String}}
	})
	t.resolved()
	return t
}()

// Rename gives a struct the name of the type function's call that made it.
func (t *Type) Rename(name string) { t.name = name }

// Name gives a struct's name, however long.
func (t *Type) Name() string { return t.name }

// FirstName gives the name that a struct was made with, which orders it among a union's members.
func (t *Type) FirstName() string { return t.structure.firstName }

// Resolving reports whether a struct's members are being worked out, and so are not known yet.
func (t *Type) Resolving() bool { return t.kind == KindStruct && t.structure.resolving }

// Fields gives a struct's members.
func (t *Type) Fields() []Field { return t.resolved().fields }

func (t *Type) resolved() *structure {
	s := t.structure
	if resolve := s.resolve; resolve != nil {
		s.resolve, s.resolving = nil, true
		fields := resolve()
		s.layout = layOut(fields)
		s.fields, s.resolving = fields, false
	}
	return s
}
