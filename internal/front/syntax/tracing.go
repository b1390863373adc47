package syntax

// Tracing says what a trace shows of a tree that a front end made. It shows nothing else.
// Each Shapes is as package shape encodes it.
type Tracing struct {
	Functions map[*Binding]TracedFunction
	// Lines are bindings that do nothing but show their value.
	Lines map[*Binding]TracedLine
}

// TracedFunction is a definition as its author wrote it.
type TracedFunction struct {
	Name                      string
	Params                    []string
	ParamShapes, ResultShapes string
}

// TracedLine is a line, whose Label goes before the value.
type TracedLine struct{ Label, Shapes string }
