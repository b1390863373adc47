package value

// Host is the world outside a running program.
type Host struct{}
